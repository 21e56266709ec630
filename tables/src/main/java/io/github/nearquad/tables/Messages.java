package io.github.nearquad.tables;

import com.google.common.base.CharMatcher;

/** Hears what a user should know about a job. */
public interface Messages {
  /** Reports something that was assumed, left out or is in doubt. */
  void warn(String message);

  /** Reports what was done. */
  default void say(String message) {}

  /** Tells how far the job is, from any thread. */
  default void progress(String text) {}

  /** Keeps users' text from breaking a line or steering a terminal. */
  static String printable(String text) {
    return CharMatcher.javaIsoControl().replaceFrom(text, ' ');
  }

  /** Returns a count with its noun. */
  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
