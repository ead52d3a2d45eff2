/** Bounds on the position error. */
@NullMarked
package io.plumbline.integrity;

import org.jspecify.annotations.NullMarked;
