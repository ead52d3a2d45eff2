/** Typed settings, each with its default and description. */
@NullMarked
package io.plumbline.settings;

import org.jspecify.annotations.NullMarked;
