/** The landmark map, and how it is built. */
@NullMarked
package io.plumbline.landmark;

import org.jspecify.annotations.NullMarked;
