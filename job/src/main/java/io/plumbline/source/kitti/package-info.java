/** KITTI raw drives, in their own layout. */
@NullMarked
package io.plumbline.source.kitti;

import org.jspecify.annotations.NullMarked;
