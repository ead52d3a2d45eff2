/** Reads recordings as packets. Each format has a package below this one. */
@NullMarked
package io.plumbline.source;

import org.jspecify.annotations.NullMarked;
