/** The one place where the bytes of a table or of settings become characters. */
@NullMarked
package io.plumbline.source.text;

import org.jspecify.annotations.NullMarked;
