/** Landmark maps as files. */
@NullMarked
package io.plumbline.map;

import org.jspecify.annotations.NullMarked;
