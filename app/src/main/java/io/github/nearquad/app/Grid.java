package io.github.nearquad.app;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import io.github.nearquad.InvalidInputException;
import java.util.Arrays;
import java.util.List;

/** Reads the points of {@code --at}: a list, or A:B:N. */
final class Grid {
  static final int MAX_POINTS = 1_000_000;

  private Grid() {}

  /** Returns the points; those of A:B:N are evenly spaced, or so are their logarithms. */
  static double[] parse(String text, boolean logarithmic) {
    return parse("--at", text, logarithmic);
  }

  /** Does the same for another option. */
  static double[] parse(String option, String text, boolean logarithmic) {
    List<String> parts = Splitter.on(':').trimResults().splitToList(text);
    if (parts.size() == 1) {
      return Splitter.on(',')
          .trimResults()
          .splitToStream(text)
          .mapToDouble(each -> number(option, each))
          .toArray();
    }
    Subcommand.require(
        parts.size() == 3, option + " takes a list such as 0.5,1,2, or A:B:N, not '" + text + "'");
    double from = number(option, parts.get(0));
    double to = number(option, parts.get(1));
    double count = number(option, parts.get(2));
    Subcommand.require(
        count == Math.rint(count) && count >= (from == to ? 1 : 2) && count <= MAX_POINTS,
        "in "
            + option
            + " A:B:N, N is a whole number from 2 to "
            + MAX_POINTS
            + ", not "
            + parts.get(2));
    Subcommand.require(
        !logarithmic || (from > 0 && to > 0),
        "A:B:N is even in the logarithm, so A and B must be above 0; add --linear, or give a list, which may hold 0");
    double[] points = new double[(int) count];
    double low = Math.log10(from);
    double decades = Math.log10(to) - low;
    Arrays.setAll(
        points,
        i ->
            logarithmic
                ? Math.pow(10, low + decades * i / (count - 1))
                : (from * (count - 1 - i) + to * i) / (count - 1));
    points[0] = from;
    points[points.length - 1] = to;
    return points;
  }

  private static double number(String option, String text) {
    Double value = text.matches("(?i).*[df]") ? null : Doubles.tryParse(text);
    if (value == null || !Double.isFinite(value)) {
      throw new InvalidInputException(option + " has '" + text + "', which is not a finite number");
    }
    return value;
  }
}
