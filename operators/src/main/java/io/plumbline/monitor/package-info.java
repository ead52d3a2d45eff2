/** One vehicle's monitor: ordered samples in, table rows out. */
@NullMarked
package io.plumbline.monitor;

import org.jspecify.annotations.NullMarked;
