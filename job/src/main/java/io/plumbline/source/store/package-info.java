/**
 * Shows Flink's file systems as read-only {@code java.nio} paths, so that every format's reader
 * serves object stores too, and copies nothing to a local disk.
 */
@NullMarked
package io.plumbline.source.store;

import org.jspecify.annotations.NullMarked;
