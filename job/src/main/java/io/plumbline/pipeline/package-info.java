/** The job graph, and how to run it on an embedded cluster. */
@NullMarked
package io.plumbline.pipeline;

import org.jspecify.annotations.NullMarked;
