/**
 * Simulated fleets. A {@code Motion} moves a vehicle, a {@code Trajectory} puts it on the Earth,
 * each {@code Instrument} measures it, an {@code Injector} breaks the readings, and a {@code
 * Scenario} chooses among them.
 */
@NullMarked
package io.plumbline.simulate;

import org.jspecify.annotations.NullMarked;
