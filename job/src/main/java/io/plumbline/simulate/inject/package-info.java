/** Copies a recorded drive with faults applied. */
@NullMarked
package io.plumbline.simulate.inject;

import org.jspecify.annotations.NullMarked;
