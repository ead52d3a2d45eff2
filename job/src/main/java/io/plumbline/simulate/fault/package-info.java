/** Faults, and what they do to samples and scans, simulated or real. */
@NullMarked
package io.plumbline.simulate.fault;

import org.jspecify.annotations.NullMarked;
