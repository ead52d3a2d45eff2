package io.plumbline.pipeline;

/**
 * A run failed through no fault of its input. The message is for the user; the exit status is 1.
 */
public final class RunFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  RunFailure(String message) {
    super(message);
  }

  RunFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
