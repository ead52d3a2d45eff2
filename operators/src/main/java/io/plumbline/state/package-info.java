/** Saving and restoring the components that keyed state holds. */
@NullMarked
package io.plumbline.state;

import org.jspecify.annotations.NullMarked;
