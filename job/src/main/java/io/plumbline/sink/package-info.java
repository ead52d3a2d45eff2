/** The result tables. */
@NullMarked
package io.plumbline.sink;

import org.jspecify.annotations.NullMarked;
