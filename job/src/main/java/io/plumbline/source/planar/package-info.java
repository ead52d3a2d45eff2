/** The files of 2D scans and of plane maps. */
@NullMarked
package io.plumbline.source.planar;

import org.jspecify.annotations.NullMarked;
