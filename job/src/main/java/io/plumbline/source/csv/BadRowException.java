package io.plumbline.source.csv;

import io.plumbline.schema.Reject;

/** One row cannot be read; the next one still can. The message gives the cause alone. */
public final class BadRowException extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MAX_PAYLOAD = 1_000;

  public BadRowException(String reason) {
    super(reason, null, false, false);
  }

  /** The reject of the row that a reader is on. */
  public Reject reject(String source, CsvReader csv) {
    String raw = csv.raw();
    String payload = raw.length() > MAX_PAYLOAD ? raw.substring(0, MAX_PAYLOAD) + "..." : raw;
    return new Reject(
        source,
        csv.line(),
        "unreadable",
        storable(String.valueOf(getMessage())),
        storable(payload));
  }

  /** SQL text cannot hold a zero character. */
  private static String storable(String text) {
    return text.replace('\0', '\uFFFD');
  }
}
