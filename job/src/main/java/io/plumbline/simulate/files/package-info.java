/** Writes simulated drives as drive folders. */
@NullMarked
package io.plumbline.simulate.files;

import org.jspecify.annotations.NullMarked;
