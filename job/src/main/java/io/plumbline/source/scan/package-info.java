/** Point clouds in files. */
@NullMarked
package io.plumbline.source.scan;

import org.jspecify.annotations.NullMarked;
