/** Roads and towns, the solids that a LiDAR sees there, and their maps. */
@NullMarked
package io.plumbline.simulate.scene;

import org.jspecify.annotations.NullMarked;
