/** Describes recordings before they are run: their streams, their gaps and their set-up. */
@NullMarked
package io.plumbline.inspect;

import org.jspecify.annotations.NullMarked;
