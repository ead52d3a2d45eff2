/**
 * From 2D scanners' lines to mapped planes: matching, the tests under Gaussian mixtures, and
 * fusion.
 */
@NullMarked
package io.plumbline.lines;

import org.jspecify.annotations.NullMarked;
