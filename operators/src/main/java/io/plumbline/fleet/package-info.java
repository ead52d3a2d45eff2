/** Fleet diagnosis: whether a fault belongs to the vehicle, the place or the map. */
@NullMarked
package io.plumbline.fleet;

import org.jspecify.annotations.NullMarked;
