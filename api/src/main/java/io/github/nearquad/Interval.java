package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import com.google.common.base.Splitter;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.pieces.Anchor;
import io.github.nearquad.quadrature.pieces.Domain;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/**
 * A range of x, perhaps with break points: places where a weight jumps, has a kink or is singular.
 * Those of a {@link Formula} are found without help.
 */
public final class Interval {
  private static final int MAX_POINTS = 1000;

  private final Domain domain;

  private Interval(List<Anchor> points) {
    if (points.size() < 2 || points.size() > MAX_POINTS) {
      throw new InvalidInputException(
          "an interval needs its two ends, as in 0,1, and at most "
              + MAX_POINTS
              + " points in all");
    }
    for (int i = 0; i < points.size(); i++) {
      double x = points.get(i).value();
      if (Double.isNaN(x) || (Double.isFinite(x) && Math.abs(x) > 1e100)) {
        throw new InvalidInputException(
            "a point of an interval is infinite or at most 1e100 in size, not " + x);
      }
      if (i > 0 && !(points.get(i - 1).value() < x)) {
        throw new InvalidInputException(
            "the points of an interval must ascend, but "
                + x
                + " follows "
                + points.get(i - 1).value());
      }
    }
    domain = new Domain(List.copyOf(points));
  }

  /**
   * Returns the interval from the first point to the last, either of which may be infinite. Each is
   * taken as the decimal that it prints as.
   */
  public static Interval of(double... points) {
    return new Interval(
        Arrays.stream(points)
            .mapToObj(
                x -> Double.isFinite(x) ? Anchor.at(Node.of(BigDecimal.valueOf(x))) : Anchor.at(x))
            .toList());
  }

  /** Parses points such as {@code -inf,0,pi/2}: each is a constant formula, or an infinity. */
  public static Interval parse(String text) {
    return new Interval(
        Splitter.on(',').trimResults().splitToStream(text).map(Interval::point).toList());
  }

  private static Anchor point(String text) {
    if (text.matches("(?i)[-−+]?(inf|infinity|∞)")) {
      return Anchor.at(
          text.matches("[-−].*") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    }
    Node constant = translated(() -> new Parser(text).parse());
    if (!constant.isConstant()) {
      throw new InvalidInputException("a point of an interval is a constant, not " + text);
    }
    return Anchor.at(constant);
  }

  /** Returns the lower end, perhaps −∞. */
  public double lower() {
    return domain.lower();
  }

  /** Returns the upper end, perhaps ∞. */
  public double upper() {
    return domain.upper();
  }

  @Override
  public String toString() {
    return domain.toString();
  }

  Domain domain() {
    return domain;
  }
}
