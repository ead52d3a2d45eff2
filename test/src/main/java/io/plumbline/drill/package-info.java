/** Trials of the live job on a cluster of real processes: the failure drill, and the latency. */
@NullMarked
package io.plumbline.drill;

import org.jspecify.annotations.NullMarked;
