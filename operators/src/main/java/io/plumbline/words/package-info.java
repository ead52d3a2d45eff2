/** Numbers, times and names, as messages and files spell them. */
@NullMarked
package io.plumbline.words;

import org.jspecify.annotations.NullMarked;
