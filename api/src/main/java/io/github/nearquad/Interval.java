package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;
import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.internal.Refusals;
import io.github.nearquad.internal.weights.Proofs;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.integration.Integrator;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A range of x, perhaps with break points: places where a weight or a function jumps, has a kink or
 * is singular. Those of a {@link Formula} are found without help.
 *
 * <p>For a plain integral the points may also descend, which changes its sign, and two ends may be
 * equal. A weight needs them to ascend.
 */
public final class Interval {
  private static final int MAX_POINTS = 1000;

  /** The documented limit, within which a length can be cubed. */
  private static final double LARGEST = 1e100;

  /** The points, ascending. */
  private final Domain domain;

  /** 1 if they were given so, −1 if they were given descending, and 0 for equal ends. */
  private final int direction;

  Interval(List<Anchor> points) {
    if (points.size() < 2 || points.size() > MAX_POINTS) {
      throw new InvalidInputException(
          "an interval needs its two ends, as in 0,1, and at most "
              + MAX_POINTS
              + " points in all");
    }
    direction = points.get(points.size() - 1).compareWith(points.get(0));
    for (int i = 0; i < points.size(); i++) {
      double x = points.get(i).value();
      if (Double.isNaN(x) || (Double.isFinite(x) && Math.abs(x) > LARGEST)) {
        throw new InvalidInputException(
            "a point of an interval is infinite or at most 1e100 in size, not " + x);
      }
      if (i > 0 && points.size() > 2 && !(direction * points.get(i - 1).value() < direction * x)) {
        throw outOfOrder(x, points.get(i - 1).value());
      }
    }
    domain = new Domain(direction < 0 ? List.copyOf(Lists.reverse(points)) : points);
  }

  /** Returns the range for a formula, whose ends may be one double if its length is one too. */
  private Domain ofFormula() {
    List<Anchor> points = domain.points();
    return lower() == upper() && points.get(1).minus(points.get(0)).logAbs() > -LOG_ROOMY
        ? domain
        : inDoubles();
  }

  /** Returns the range for what can only be taken at doubles. */
  private Domain inDoubles() {
    if (direction != 0 && lower() == upper()) {
      throw new InvalidInputException(
          "the ends of the interval differ, but by less than a double can tell at " + lower());
    }
    return domain;
  }

  private static InvalidInputException outOfOrder(double x, double before) {
    return new InvalidInputException(
        "the points of an interval must ascend, but " + x + " follows " + before);
  }

  /**
   * Returns the interval from the first point to the last, either of which may be infinite. Each is
   * taken as the decimal that it prints as.
   */
  public static Interval of(double... points) {
    return new Interval(Arrays.stream(points).mapToObj(Anchor::atDecimal).toList());
  }

  /**
   * Returns the interval between two ends, as a function would have them: decimals for a formula,
   * and doubles for any other function.
   */
  static Interval between(double from, double to, boolean asDecimals) {
    return new Interval(
        asDecimals
            ? List.of(Anchor.atDecimal(from), Anchor.atDecimal(to))
            : List.of(Anchor.at(from), Anchor.at(to)));
  }

  /**
   * Parses points such as {@code -inf,0,pi/2} or {@code [0, 1]}: each is a constant formula, or an
   * infinity.
   */
  public static Interval parse(String text) {
    return new Interval(split(text).stream().map(Interval::point).toList());
  }

  /** Returns the text of each point. */
  static List<String> split(String text) {
    String points = text.strip().replaceFirst("(?s)^\\[(.*)]$", "$1");
    // A comma inside brackets belongs to a function.
    List<String> all = new ArrayList<>();
    String open = "";
    for (String piece : Splitter.on(',').split(points)) {
      String point = open + piece;
      boolean isWhole =
          CharMatcher.anyOf("([").countIn(point) <= CharMatcher.anyOf(")]").countIn(point);
      if (isWhole) {
        all.add(point.strip());
      }
      open = isWhole ? "" : point + ",";
    }
    if (!open.isEmpty()) {
      throw new InvalidInputException("a '(' is not closed in the interval " + text);
    }
    return all;
  }

  static Anchor point(String text) {

    Node constant = translated(() -> new Parser(text).parseConstant());
    if (!constant.isConstant()) {
      throw new InvalidInputException("a point of an interval is a constant, not " + text);
    }
    return anchor(constant);
  }

  static Anchor anchor(Node constant) {
    double value = WideArithmetic.value(constant, Wide.ZERO).lead();
    return Double.isInfinite(value) ? Anchor.at(value) : Anchor.at(constant);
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
    return direction < 0 ? upper() + " to " + lower() : domain.toString();
  }

  /** Returns 1 if the points were given ascending, −1 if descending, and 0 for equal ends. */
  int direction() {
    return direction;
  }

  /** Returns the points in ascending order, as a formula or else a callback has them. */
  Domain ascending(boolean isFormula) {
    return isFormula ? ofFormula() : inDoubles().rounded();
  }

  /** Returns the range of a weight. */
  Domain domain() {
    if (direction <= 0) {
      throw outOfOrder(lower(), upper());
    }
    return inDoubles();
  }

  /** Returns the integral of a formula in extended precision. */
  Proofs.Precise precisely(Formula f) {
    return Proofs.plain(Formula.source(f).formula(), ofFormula(), direction);
  }

  /** Returns the principal value of a function with a pole. */
  Estimate principal(Integrand f, Anchor pole, Tolerance tolerance) {
    Estimate ascending =
        translated(
            () ->
                f.callback() == null
                    ? Integrator.principal(f, domain, pole, tolerance.accuracy())
                    : Integrator.principal(
                        f, domain.rounded(), Anchor.at(pole.value()), tolerance.accuracy()));
    return direction < 0 ? ascending.negated() : ascending;
  }

  /** Returns the integral of a function with no weight. */
  Estimate integrate(WeightedIntegrand f, Tolerance tolerance) {
    try {
      Estimate ascending =
          direction == 0
              ? Estimate.ZERO
              : Integrator.plain(f, ascending(f.isFormula()), tolerance.accuracy());
      return direction < 0 ? ascending.negated() : ascending;
    } catch (Refusal refusal) {
      throw Refusals.exported(refusal);
    }
  }
}
