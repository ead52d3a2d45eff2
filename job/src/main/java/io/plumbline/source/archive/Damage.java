package io.plumbline.source.archive;

/** A part of an archive cannot be read, and would not be on a second try. */
final class Damage extends Exception {
  private static final long serialVersionUID = 1L;

  Damage(String reason) {
    super(reason);
  }
}
