package io.plumbline.source.frame;

import java.nio.file.Path;

/**
 * A file that holds one moment of a stream.
 *
 * @param time NaN if it has none
 * @param whyNoTime the reason to give in that case
 */
public record Frame(Path file, double time, String whyNoTime) {}
