/** From the points of one scan to its poles and trunks. */
@NullMarked
package io.plumbline.lidar;

import org.jspecify.annotations.NullMarked;
