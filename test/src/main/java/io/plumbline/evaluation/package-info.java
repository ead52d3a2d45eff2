/** Measures the monitor's accuracy through the real job. test/evaluate prints the figures. */
@NullMarked
package io.plumbline.evaluation;

import org.jspecify.annotations.NullMarked;
