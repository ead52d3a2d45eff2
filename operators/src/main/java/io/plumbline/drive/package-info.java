/** All that is kept for one drive: packets in, results out. */
@NullMarked
package io.plumbline.drive;

import org.jspecify.annotations.NullMarked;
