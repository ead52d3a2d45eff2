/** Finds the recordings that a run's inputs name, on any file system, and selects among them. */
@NullMarked
package io.plumbline.source.search;

import org.jspecify.annotations.NullMarked;
