/** The Flink functions, and the saved form of their state. */
@NullMarked
package io.plumbline.stream;

import org.jspecify.annotations.NullMarked;
