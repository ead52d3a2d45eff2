/** Reads settings from YAML files. */
@NullMarked
package io.plumbline.source.yaml;

import org.jspecify.annotations.NullMarked;
