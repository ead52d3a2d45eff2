/** Puts one drive's rows in time order, and finds where its clocks jump. */
@NullMarked
package io.plumbline.align;

import org.jspecify.annotations.NullMarked;
