/** Reads CSV files in which a row is a line. */
@NullMarked
package io.plumbline.source.csv;

import org.jspecify.annotations.NullMarked;
