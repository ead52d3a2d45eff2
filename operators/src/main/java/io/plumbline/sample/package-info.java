/** Validated sensor readings. */
@NullMarked
package io.plumbline.sample;

import org.jspecify.annotations.NullMarked;
