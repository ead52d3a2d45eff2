/** Matching the poles in a scan to the landmarks in a map. */
@NullMarked
package io.plumbline.match;

import org.jspecify.annotations.NullMarked;
