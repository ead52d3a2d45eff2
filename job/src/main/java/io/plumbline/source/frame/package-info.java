/** Streams that are kept as one file for each moment. */
@NullMarked
package io.plumbline.source.frame;

import org.jspecify.annotations.NullMarked;
