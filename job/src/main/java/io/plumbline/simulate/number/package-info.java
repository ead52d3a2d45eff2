/** Seeded draws, smooth random functions, and the decimals that files keep. */
@NullMarked
package io.plumbline.simulate.number;

import org.jspecify.annotations.NullMarked;
