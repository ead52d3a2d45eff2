/** PX4's flight logs. */
@NullMarked
package io.plumbline.source.ulog;

import org.jspecify.annotations.NullMarked;
