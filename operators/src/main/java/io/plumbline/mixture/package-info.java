/** Gaussian mixtures: their algebra, the tail of their squares, and their fit to data. */
@NullMarked
package io.plumbline.mixture;

import org.jspecify.annotations.NullMarked;
