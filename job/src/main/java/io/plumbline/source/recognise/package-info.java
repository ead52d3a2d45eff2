/** Tells what a file is by its contents, and hands it to its format's reader. */
@NullMarked
package io.plumbline.source.recognise;

import org.jspecify.annotations.NullMarked;
