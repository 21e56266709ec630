package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.BreakCondition;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the zeros of a formula's {@link BreakCondition}s: its jumps, kinks and singularities. */
public final class BreakFinder {

  /** Next to an anchor, a sign is first sought at this share of it, which a pair can resolve. */
  private static final double NEAREST = 1e-28;

  /** It is sought up to this share, which a double can resolve. */
  private static final double FARTHEST = 1e-13;

  /** The ratio of one such distance to the one before. */
  private static final double STEP = 2.5;

  /** A slope is a difference over this share of the distance. */
  private static final double SLOPE_STEP = 1e-8;

  /**
   * It is then taken to be right to this share. No proof rests on that; see {@link Finding#gap}.
   */
  private static final double SLOPE_ERROR = 1e-12;

  private final Outline outline;

  /**
   * The result of a search.
   *
   * @param anchor a break inside the span, if one was found
   * @param branch the formula without its switches, if it is sure that none lies inside
   * @param gap but within this distance of the span's anchor, which may be such a zero itself
   * @param inGap the formulas whose signs are in doubt there
   * @param work about the operations that the search took
   */
  public record Finding(
      @Nullable Anchor anchor, @Nullable Node branch, double gap, List<Node> inGap, long work) {}

  public BreakFinder(Outline outline) {
    this.outline = outline;
  }

  /** Returns the branch that holds on a span, unless it may have a break of either kind. */
  Optional<Node> unbrokenOn(Span span) {
    return Optional.ofNullable(switchIn(span).branch).filter(any -> singularityIn(span).isEmpty());
  }

  /** Finds a switch, or shows that there is none. */
  public Finding switchIn(Span span) {
    return outline.switches().isEmpty()
        ? new Finding(null, outline.formula(), 0, List.of(), 0)
        : new BranchFinder(span).in(outline.formula());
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
  static Span offTheAnchor(Node u, Span span) {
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

  static double sign(Node u, Span span, double distance) {
    return sign(WideArithmetic.value(u, span.exactX(distance)));
  }

  /** Returns the sign, or NaN where rounding hides it. */
  static double sign(Wide value) {
    return value.hasSureSign() ? Math.signum(value.lead()) : Double.NaN;
  }

  /** Bisects down to neighbouring doubles, and takes one Newton step for the digits past them. */
  static Anchor zero(Node u, Span span) {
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
