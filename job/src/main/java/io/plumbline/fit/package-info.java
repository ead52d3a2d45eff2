/** Fits the noise of 2D scanners' lines to the residuals of healthy drives. */
@NullMarked
package io.plumbline.fit;

import org.jspecify.annotations.NullMarked;
