package io.plumbline.state;

/** A component whose mutable fields survive a checkpoint. */
public interface Persistent {
  /**
   * Lists every mutable field once, as in {@code count = fields.integer("count", count)}. The same
   * list serves to save and to restore, so the two cannot drift apart. The names are part of the
   * saved format.
   */
  void persist(Fields fields);
}
