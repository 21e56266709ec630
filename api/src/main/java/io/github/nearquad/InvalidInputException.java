package io.github.nearquad;

/** The input is wrong or past a limit. The message names the value and what is allowed. */
public final class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates one with a message for the user. */
  public InvalidInputException(String message) {
    super(message);
  }

  /** Creates one with a message for the user and its cause. */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
