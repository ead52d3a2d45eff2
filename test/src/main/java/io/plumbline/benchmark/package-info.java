/** Measurements of speed, which no test asserts. */
@NullMarked
package io.plumbline.benchmark;

import org.jspecify.annotations.NullMarked;
