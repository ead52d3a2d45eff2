package io.plumbline.source.store;

/**
 * A store did not answer, or refused. That says nothing about the data, so it passes the readers,
 * which would make a reject of an IOException, and fails the job, which can be resumed.
 */
public final class StoreFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  StoreFailure(Object location, Exception cause) {
    super(
        "%s: the store cannot be read (%s)"
            .formatted(location, String.valueOf(cause.getMessage()).lines().findFirst().orElse("")),
        cause);
  }
}
