/** The read-only web server, its guards and its files. */
@NullMarked
package io.plumbline.dashboard;

import org.jspecify.annotations.NullMarked;
