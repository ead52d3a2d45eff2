/** Finds wrong units, axes and clocks before the monitor can blame a sensor for them. */
@NullMarked
package io.plumbline.setup;

import org.jspecify.annotations.NullMarked;
