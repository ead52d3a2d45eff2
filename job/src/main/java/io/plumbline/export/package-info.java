/** Writes the tables as files for spreadsheets and map tools. */
@NullMarked
package io.plumbline.export;

import org.jspecify.annotations.NullMarked;
