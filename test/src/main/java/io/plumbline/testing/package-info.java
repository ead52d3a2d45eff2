/** Real servers on loopback, for tests and benchmarks. */
@NullMarked
package io.plumbline.testing;

import org.jspecify.annotations.NullMarked;
