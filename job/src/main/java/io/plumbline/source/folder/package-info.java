/** Drive folders: one CSV file a stream, and a vehicle.yaml. */
@NullMarked
package io.plumbline.source.folder;

import org.jspecify.annotations.NullMarked;
