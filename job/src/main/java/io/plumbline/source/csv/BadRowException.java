package io.plumbline.source.csv;

/** One row cannot be read; the next one still can. The message gives the cause alone. */
public final class BadRowException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public BadRowException(String reason) {
    super(reason, null, false, false);
  }
}
