package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.BreakCondition;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the zeros of a formula's {@link BreakCondition}s: its jumps, kinks and singularities. */
final class BreakFinder {
  /** The looks that one search may take before it leaves the span to be cut. */
  private static final int PATIENCE = 96;

  private final List<BreakCondition> conditions;

  /**
   * The result of a search.
   *
   * @param anchor a break inside the span, if one was found
   * @param isClear whether it is sure that no switch lies inside
   */
  record Finding(@Nullable Anchor anchor, boolean isClear) {
    static final Finding CLEAR = new Finding(null, true);
    static final Finding UNSURE = new Finding(null, false);
  }

  BreakFinder(Node formula) {
    conditions = BreakCondition.of(formula);
  }

  Finding in(Span span) {
    for (BreakCondition condition : conditions) {
      Node u = condition.argument();

      Span inner = offTheAnchor(u, span);
      Finding finding =
          inner.length() > 0
              ? search(u, inner, condition.isSwitch() ? PATIENCE : 1)
              : Finding.CLEAR;
      if (finding.anchor != null || (condition.isSwitch() && !finding.isClear)) {
        return finding;
      }
    }
    return Finding.CLEAR;
  }

  /** The anchor may be a zero itself, so the search starts where the sign is certain. */
  private static Span offTheAnchor(Node u, Span span) {
    double size = Math.abs(span.anchor().value());
    double near = Math.max(span.near(), Math.max(TINY, 1e-28 * size));
    while (near < 1e-13 * size && sign(u, span, near) == 0) {
      near *= 16;
    }
    return span.between(near, span.far());
  }

  private static Finding search(Node u, Span whole, int budget) {
    Search<Span> search = Search.inOrder(List.of(whole), budget, span -> look(u, span));
    return search
        .found()
        .map(span -> new Finding(zero(u, span, sign(u, span, span.near())), false))
        .orElse(search.isClear() ? Finding.CLEAR : Finding.UNSURE);
  }

  /** Looks for a span whose ends have different signs. */
  private static Search.Look<Span> look(Node u, Span span) {
    if (!span.bounds().image(u).straddlesZero()) {
      return Search.Look.clear();
    }
    if (sign(u, span, span.near()) * sign(u, span, span.far()) < 0) {
      return Search.Look.found();
    }
    double a = span.direction() * span.near();
    double b = span.direction() * span.far();
    if (Disc.linear(span.anchor().position(), a, b).image(u).crossesZeroOnceAtMost()
        || Disc.logarithmic(span.anchor().position(), a, b).image(u).crossesZeroOnceAtMost()) {
      return Search.Look.clear();
    }
    double middle = span.distance(2 * Span.MIDDLE - 1);
    return Search.Look.into(
        List.of(span.between(span.near(), middle), span.between(middle, span.far())));
  }

  /** Returns the sign, or 0 where rounding hides it. */
  private static double sign(Node u, Span span, double distance) {
    Wide value = WideArithmetic.value(u, span.exactX(distance));
    return Math.abs(value.lead()) > value.error() ? Math.signum(value.lead()) : 0;
  }

  /** Bisects down to neighbouring doubles, and takes one Newton step for the digits past them. */
  private static Anchor zero(Node u, Span span, double firstSign) {
    long low = Double.doubleToLongBits(span.near());
    long high = Double.doubleToLongBits(span.far());
    while (high - low > 1) {
      long middle = (low + high) >>> 1;
      boolean before =
          WideArithmetic.value(u, span.exactX(Double.longBitsToDouble(middle))).lead() * firstSign
              > 0;
      low = before ? middle : low;
      high = before ? high : middle;
    }
    double distance = Double.longBitsToDouble(high);
    Wide x = span.exactX(distance).withError(0);
    Wide value = WideArithmetic.value(u, x);
    double reach = 1e-8 * distance;
    Wide rise =
        WideArithmetic.value(u, x.plus(reach)).minus(WideArithmetic.value(u, x.plus(-reach)));
    double logUnit = Math.rint(rise.logAbs());
    double slope = rise.over(logUnit) / (2 * reach);
    double step = -value.over(logUnit) / slope;
    double error = value.errorOver(logUnit) / Math.abs(slope) + 1e-12 * Math.abs(step);
    boolean sound = Math.abs(step) <= 2 * Math.ulp(distance) && error < reach;
    return Anchor.zeroOf(
        u, sound ? x.plus(step).withError(error) : x.withError(Math.ulp(distance)));
  }
}
