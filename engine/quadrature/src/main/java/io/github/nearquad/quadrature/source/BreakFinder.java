package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.BreakCondition;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the zeros of a formula's {@link BreakCondition}s: its jumps, kinks and singularities. */
public final class BreakFinder {
  /** The looks that one search may take before it leaves the span to be cut. */
  private static final int PATIENCE = 96;

  /**
   * Next to an anchor, a sign is sought from the digits of a pair, in steps of a ratio, to those of
   * a double.
   */
  private static final double NEAREST = 1e-28;

  private static final double FARTHEST = 1e-13;
  private static final double STEP = 2.5;

  /**
   * A slope is a difference over this share of the distance, which leaves it right to the next
   * number.
   */
  private static final double SLOPE_STEP = 1e-8;

  private static final double SLOPE_ERROR = 1e-12;

  private final Outline outline;

  /**
   * The result of a search.
   *
   * @param anchor a break inside the span, if one was found
   * @param isClear whether it is sure that no switch lies inside
   * @param gap but within this distance of the span's anchor, which may be such a zero itself
   */
  public record Finding(@Nullable Anchor anchor, boolean isClear, double gap) {
    static final Finding CLEAR = new Finding(null, true, 0);
    static final Finding UNSURE = new Finding(null, false, 0);
  }

  public BreakFinder(Outline outline) {
    this.outline = outline;
  }

  /** Looks for a break of either kind. */
  Finding in(Span span) {
    Finding finding = switchIn(span);
    return finding.isClear
        ? singularityIn(span).map(anchor -> new Finding(anchor, false, 0)).orElse(finding)
        : finding;
  }

  /** Finds a switch, or shows that there is none. */
  public Finding switchIn(Span span) {
    double gap = 0;
    for (Node condition : outline.switches()) {
      Span inner = offTheAnchor(condition, span);
      // The switches inside this one have been cleared.
      Node u = Rewriting.branchAt(condition, span.exactX(span.middle()));
      Search<Span> search =
          Search.inOrder(
              inner.length() > 0 ? List.of(inner) : List.of(), PATIENCE, part -> look(u, part));
      if (!search.isClear()) {
        return search
            .found()
            .map(part -> new Finding(zero(u, part), false, 0))
            .orElse(Finding.UNSURE);
      }
      gap = inner.near() > span.near() ? Math.max(gap, inner.near()) : gap;
    }
    return new Finding(null, true, gap);
  }

  /**
   * Returns a singularity that a change of sign between the ends gives away. Discs show any other.
   */
  public Optional<Anchor> singularityIn(Span span) {
    for (Node u : outline.singularities()) {
      Span inner = offTheAnchor(u, span);
      if (inner.length() > 0 && sign(u, inner, inner.near()) * sign(u, inner, inner.far()) < 0) {
        return Optional.of(zero(u, inner));
      }
    }
    return Optional.empty();
  }

  /** The anchor may be a zero itself, so the search starts where the sign is certain. */
  private static Span offTheAnchor(Node u, Span span) {
    double size = Math.abs(span.anchor().value());
    double near =
        Math.max(
            span.near(),
            Math.max(Math.max(TINY, NEAREST * size), STEP * span.anchor().position().pairError()));
    while (near < FARTHEST * size && Double.isNaN(sign(u, span, near))) {
      near *= STEP;
    }
    return span.between(near, span.far());
  }

  /** Looks for a span whose ends have different signs. */
  private static Search.Look<Span> look(Node u, Span span) {
    double ends = sign(u, span, span.near()) * sign(u, span, span.far());
    if (ends < 0) {
      return Search.Look.found();
    }
    // A monotonic function with one sign at both ends, or 0 at either, has no other between.
    if (!span.bounds().image(u).straddlesZero()
        || (ends >= 0
            && (span.disc(false, 2).image(u).crossesZeroOnceAtMost()
                || span.disc(true, 2).image(u).crossesZeroOnceAtMost()))) {
      return Search.Look.clear();
    }
    double middle = span.middle();
    return Search.Look.into(
        List.of(span.between(span.near(), middle), span.between(middle, span.far())));
  }

  /** Returns the sign, or NaN where rounding hides it. */
  private static double sign(Node u, Span span, double distance) {
    Wide value = WideArithmetic.value(u, span.exactX(distance));
    return value.hasSureSign() ? Math.signum(value.lead()) : Double.NaN;
  }

  /** Bisects down to neighbouring doubles, and takes one Newton step for the digits past them. */
  private static Anchor zero(Node u, Span span) {
    double firstSign = sign(u, span, span.near());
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
    double reach = SLOPE_STEP * distance;
    Wide rise =
        WideArithmetic.value(u, x.plus(reach)).minus(WideArithmetic.value(u, x.plus(-reach)));
    double logUnit = Math.rint(rise.logAbs());
    double slope = rise.over(logUnit) / (2 * reach);
    double step = -value.over(logUnit) / slope;
    double error = value.errorOver(logUnit) / Math.abs(slope) + SLOPE_ERROR * Math.abs(step);
    boolean sound = Math.abs(step) <= 2 * Math.ulp(distance) && error < reach;
    return Anchor.zeroOf(
        u, sound ? x.plus(step).withError(error) : x.withError(Math.ulp(distance)));
  }
}
