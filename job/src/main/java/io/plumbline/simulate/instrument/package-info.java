/** Healthy simulated sensors, with the errors that real ones have. */
@NullMarked
package io.plumbline.simulate.instrument;

import org.jspecify.annotations.NullMarked;
