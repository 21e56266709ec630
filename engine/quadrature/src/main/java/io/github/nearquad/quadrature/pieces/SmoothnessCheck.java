package io.github.nearquad.quadrature.pieces;

import com.google.common.collect.Lists;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Wide;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Shows that nothing hides between the samples of a formula, after Petras and Johansson: a function
 * that stays bounded on complex discs along a span has no feature much narrower than they are.
 */
public final class SmoothnessCheck {
  /**
   * How much larger than on the axis a formula may be on the discs. A feature that fits between two
   * nodes is e¹⁰⁰ times larger at least, so this leaves ample room for crude bounds.
   */
  private static final double LOG_GROWTH = 11;

  private static final int DISCS = 4;

  /** The looks that the search for far features may take. */
  private static final int PATIENCE = 3000;

  private final Node formula;
  private final BreakFinder breaks;

  /**
   * The result of a look at a span without switches.
   *
   * @param isSmooth whether samples will show all that there is
   * @param logBound the logarithm of a bound on ∫ |formula|
   */
  record Verdict(boolean isSmooth, double logBound) {}

  /** Tells whether a span can be ignored, from the logarithm of a bound on the formula there. */
  public interface Negligible {
    boolean test(Span span, double logSize);
  }

  public SmoothnessCheck(Node formula) {
    this.formula = formula;
    breaks = new BreakFinder(formula);
  }

  BreakFinder.Finding breakIn(Span span) {
    return breaks.in(span);
  }

  Verdict judge(Span span) {
    return judge(span, disc -> disc.image(formula));
  }

  /** Discs in ln d keep the cancellation of powers, and discs in d that of exponentials. */
  private static Verdict judge(Span span, UnaryOperator<Disc> image) {
    Verdict first = judge(span, image, span.isLogarithmic());
    if (first.isSmooth || span.near() == 0) {
      return first;
    }
    Verdict second = judge(span, image, !span.isLogarithmic());
    return new Verdict(second.isSmooth, Math.min(first.logBound, second.logBound));
  }

  private static Verdict judge(Span span, UnaryOperator<Disc> image, boolean logarithmic) {
    double onDiscs = Double.NEGATIVE_INFINITY;
    double atCentres = Double.NEGATIVE_INFINITY;
    double bound = Double.NEGATIVE_INFINITY;
    Wide origin = span.anchor().position();
    for (int j = 0; j < DISCS; j++) {
      double a = span.direction() * span.distance(2.0 * j / DISCS - 1);
      double b = span.direction() * span.distance(2.0 * (j + 1) / DISCS - 1);
      Disc disc =
          image.apply(logarithmic ? Disc.logarithmic(origin, a, b) : Disc.linear(origin, a, b));
      double logLength = Math.log(Math.abs(b - a));
      onDiscs = Math.max(onDiscs, disc.logLargest() + logLength);
      atCentres = Math.max(atCentres, disc.logCentre() + logLength);
      bound = Elementary.logSum(bound, disc.logLargestOnAxis() + logLength);
    }
    return new Verdict(
        onDiscs < Double.POSITIVE_INFINITY && onDiscs <= atCentres + LOG_GROWTH, bound);
  }

  /**
   * Returns the logarithm of a bound on the disc whose radius is the length from a to b; infinite
   * if there may be a break between them.
   */
  public double logNear(double a, double b) {
    return breaks.in(new Span(Anchor.at(a), 1, 0, b - a)).isClear()
        ? Disc.linear(Wide.ZERO, a, b).image(formula).logLargest()
        : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the end of the last feature between two x above 0, or else 0. A feature is a break, or
   * a stretch that is not smooth, steady waves apart. It is infinite if they seem to have no end.
   *
   * @param finestRatio a stretch that is rough at this width in ln x is a feature
   * @param finestLength and so is one that is rough at this length
   */
  public double lastFeature(
      double from, double to, double finestRatio, double finestLength, Negligible negligible) {
    Search<Span> search =
        Search.inOrder(
            List.of(new Span(Anchor.ZERO, 1, from, to)),
            PATIENCE,
            span -> {
              if (isFeatureless(span, negligible)) {
                return Search.Look.clear();
              }
              return span.logRatio() < finestRatio || span.length() < finestLength
                  ? Search.Look.found()
                  : Search.Look.into(Lists.reverse(span.cutAt(span.distance(0))));
            });
    double last = search.found().map(Span::far).orElse(0.0);
    return search.isExhausted() || last == to ? Double.POSITIVE_INFINITY : last;
  }

  private boolean isFeatureless(Span span, Negligible negligible) {
    double logSize = span.bounds().image(formula).logLargest();
    Span padded = span.between(span.near() * (1 - 1e-9), span.far());
    return logSize == Double.NEGATIVE_INFINITY
        || negligible.test(span, logSize)
        || (breaks.in(padded).isClear()
            && judge(span, disc -> disc.imageWithoutWaves(formula)).isSmooth);
  }
}
