/** Packets as other programs encode them, for Kafka and for archives: schemas, and rules. */
@NullMarked
package io.plumbline.source.wire;

import org.jspecify.annotations.NullMarked;
