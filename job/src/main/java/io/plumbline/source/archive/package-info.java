/** Archives: Avro container files of packets, which hold one whole drive or any mix of drives. */
@NullMarked
package io.plumbline.source.archive;

import org.jspecify.annotations.NullMarked;
