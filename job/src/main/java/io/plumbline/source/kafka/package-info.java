/** Packets in Kafka: the client's settings, the wire format and the job's source. */
@NullMarked
package io.plumbline.source.kafka;

import org.jspecify.annotations.NullMarked;
