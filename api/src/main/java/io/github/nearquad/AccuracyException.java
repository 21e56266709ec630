package io.github.nearquad;

/** The input is valid, but the promised accuracy is out of reach, so there is no result. */
public class AccuracyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates one with a message for the user. */
  public AccuracyException(String message) {
    super(message);
  }
}
