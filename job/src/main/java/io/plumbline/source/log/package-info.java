/** What all log formats share: checked reading, and one pass that feeds several streams. */
@NullMarked
package io.plumbline.source.log;

import org.jspecify.annotations.NullMarked;
