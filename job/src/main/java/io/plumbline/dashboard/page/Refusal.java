package io.plumbline.dashboard.page;

import org.jspecify.annotations.Nullable;

/** A request that gets no data: the HTTP status, and a message for the user. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final @Nullable String parameter;

  public Refusal(int status, String message) {
    this(status, message, null);
  }

  private Refusal(int status, String message, @Nullable String parameter) {
    super(message);
    this.status = status;
    this.parameter = parameter;
  }

  static Refusal badParameter(String name, String problem) {
    return new Refusal(400, "The parameter '" + name + "' " + problem + ".", name);
  }

  static Refusal notFound(String name, String message) {
    return new Refusal(404, message, name);
  }

  public int status() {
    return status;
  }

  /** The parameter at fault, if one is. */
  public @Nullable String parameter() {
    return parameter;
  }
}
