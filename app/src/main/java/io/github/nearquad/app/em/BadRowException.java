package io.github.nearquad.app.em;

/** A row has no result. It keeps its place, and the message becomes a warning. */
final class BadRowException extends Exception {
  private static final long serialVersionUID = 1;

  BadRowException(String message) {
    super(message, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
  }
}
