package io.plumbline.source.recognise;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.plumbline.source.log.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The first bytes of a file, unpacked if it is packed whole. */
final class Head {
  private static final int BYTES = 16_384;
  private static final int STEP_BYTES = 512;

  private Head() {}

  /** With one character for each byte. Empty for what is not a regular file. */
  static String of(Path file) {
    StringBuilder head = new StringBuilder();
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (Input in = Input.open(file)) {
      while (head.length() < BYTES && in.hasMore()) {
        head.append(ISO_8859_1.decode(in.upTo(STEP_BYTES)));
      }
    } catch (IOException e) {
      // What came before is all there is to go by.
    }
    return head.toString();
  }
}
