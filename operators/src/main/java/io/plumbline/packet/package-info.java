/** The streams that packets carry, their encoding, and the checks that a row must pass. */
@NullMarked
package io.plumbline.packet;

import org.jspecify.annotations.NullMarked;
