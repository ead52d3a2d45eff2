/** How a simulated vehicle moves, and what perfect sensors would read on it. */
@NullMarked
package io.plumbline.simulate.motion;

import org.jspecify.annotations.NullMarked;
