package io.plumbline.source.frame;

/** A file that cannot be used. The message is the reject's reason. */
public final class BadFrameException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final String kind;

  private BadFrameException(String kind, String reason) {
    super(reason);
    this.kind = kind;
  }

  public static BadFrameException unreadable(String reason) {
    return new BadFrameException("unreadable", reason);
  }

  public static BadFrameException truncated(String evidence) {
    return unreadable("the file is truncated: " + evidence);
  }

  public static BadFrameException oversized(long size, long limit, String unit) {
    return new BadFrameException(
        "oversized", "too large: it has %d %s, and the limit is %d".formatted(size, unit, limit));
  }
}
