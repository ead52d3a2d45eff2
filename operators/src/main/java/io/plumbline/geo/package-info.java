/** Vectors, rotations and the Earth. */
@NullMarked
package io.plumbline.geo;

import org.jspecify.annotations.NullMarked;
