/** The tests that judge each sensor. */
@NullMarked
package io.plumbline.detect;

import org.jspecify.annotations.NullMarked;
