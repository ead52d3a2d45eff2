/** Sends recordings to Kafka, as their vehicles' gateways would have. */
@NullMarked
package io.plumbline.publish;

import org.jspecify.annotations.NullMarked;
