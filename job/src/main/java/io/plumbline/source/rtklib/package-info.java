/** RTKLIB's solution files. */
@NullMarked
package io.plumbline.source.rtklib;

import org.jspecify.annotations.NullMarked;
