package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;

import com.google.common.collect.Lists;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.asymptotic.Expansion;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * Shows that nothing hides between the samples of a formula: a function that stays bounded on
 * complex discs along a span has no feature much narrower than they are. The samples then tell
 * their own error. That serves where the error theorem cannot: beside a callback, and for a
 * polynomial that must be right to its last digit on a wide span.
 */
public final class SmoothnessCheck {
  /**
   * How much larger than on the axis a formula may be on the discs. A Gaussian that fits between
   * two nodes is e¹⁰⁰ times larger at least, so this leaves ample room for crude bounds.
   */
  private static final double LOG_GROWTH = 11;

  /** With each a quarter of the span in radius, a pole that they miss is several nodes wide. */
  private static final int DISCS = 4;

  /** The looks that the search for far features may take, which is tens of milliseconds. */
  private static final int PATIENCE = 3000;

  /**
   * A term may be left out if it could be e^this times larger, and still be a hundredth of the
   * others. By Schwarz's lemma it then adds less than ε of what the discs show.
   */
  private static final double LOG_INVISIBLE = 41;

  /** A break on the very edge of a span belongs to it, and this overlap shows it. */
  private static final double OVERLAP = 1e-9;

  private final Outline outline;
  private final BreakFinder breaks;

  /**
   * The result of a look at a span without switches.
   *
   * @param isSmooth whether samples will show all that there is
   * @param logBound the logarithm of a bound on ∫ |formula|
   */
  public record Verdict(boolean isSmooth, double logBound) {}

  /** Tells whether a span can be ignored, from the logarithm of a bound on the formula there. */
  public interface Negligible {
    boolean test(Span span, double logSize);
  }

  public SmoothnessCheck(Outline outline) {
    this.outline = outline;
    breaks = new BreakFinder(outline);
  }

  /** Returns whether a span has no break, and is smooth. */
  public boolean passes(Span span) {
    return breaks.unbrokenOn(span).filter(branch -> judge(span, branch).isSmooth).isPresent();
  }

  /** Returns the logarithm of a bound on ∫ |formula| from discs, which is infinite at a break. */
  double logBound(Span span) {
    return breaks
        .unbrokenOn(span)
        .map(branch -> judge(span, branch).logBound)
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Judges the branch that holds on a span. */
  public static Verdict judge(Span span, Node branch) {
    return judgeVisible(span, branch, Disc::image);
  }

  private static Verdict judgeVisible(Span span, Node branch, BiFunction<Disc, Node, Disc> image) {
    Verdict verdict = judge(span, branch, image);
    Node visible = verdict.isSmooth ? branch : withoutInvisibleTerms(branch, span.bounds());
    return visible.equals(branch) ? verdict : judge(span, visible, image);
  }

  /** Discs in ln d keep the cancellation of powers, and discs in d that of exponentials. */
  private static Verdict judge(Span span, Node formula, BiFunction<Disc, Node, Disc> image) {
    Verdict first = judge(span, formula, image, span.isLogarithmic());
    if (first.isSmooth || span.near() == 0) {
      return first;
    }
    Verdict second = judge(span, formula, image, !span.isLogarithmic());
    return new Verdict(second.isSmooth, Math.min(first.logBound, second.logBound));
  }

  private static Verdict judge(
      Span span, Node formula, BiFunction<Disc, Node, Disc> image, boolean logarithmic) {
    double onDiscs = Double.NEGATIVE_INFINITY;
    double atCentres = Double.NEGATIVE_INFINITY;
    double bound = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < DISCS && onDiscs < Double.POSITIVE_INFINITY; j++) {
      Span part =
          span.between(
              span.distance(2.0 * j / DISCS - 1), span.distance(2.0 * (j + 1) / DISCS - 1));
      Disc disc = image.apply(part.disc(logarithmic, 2), formula);
      double logLength = Math.log(part.length());
      onDiscs = Math.max(onDiscs, disc.logLargest() + logLength);
      atCentres = Math.max(atCentres, disc.logCentre() + logLength);
      bound = Elementary.logSum(bound, disc.logLargest() + logLength);
    }
    return new Verdict(
        onDiscs < Double.POSITIVE_INFINITY && onDiscs <= atCentres + LOG_GROWTH, bound);
  }

  /**
   * What a term does off the axis is of no concern if it is invisible on it. It becomes 0, with a
   * generous error.
   */
  private static Node withoutInvisibleTerms(Node formula, Bounds x) {
    if (!(formula instanceof Node.Chain sum && sum.isSum())) {
      return formula.withParts(part -> withoutInvisibleTerms(part, x));
    }
    double logLeast = x.image(sum).logLeast();
    return sum.withParts(
        term -> {
          boolean invisible =
              !term.isConstant()
                  && x.image(term).logLargest() < logLeast - LOG_INVISIBLE - Math.log(100);
          double log = Math.max(x.image(term).logLargest() + LOG_INVISIBLE, logLeast - LOG_ROOMY);
          return invisible
              ? new Node.Constant(BigDecimal.ZERO, WideArithmetic.ofLog(log).times(Wide.of(0, 1)))
              : withoutInvisibleTerms(term, x);
        });
  }

  /**
   * Returns the end of the last feature between two x above 0, or else 0. It is infinite if they
   * seem to have no end.
   *
   * @param finestRatio a stretch that is rough at this width in ln x is a feature
   * @param finestLength and so is one that is rough at this length
   * @param countsWaves whether waves of a steady frequency are features too
   */
  public double lastFeature(
      double from,
      double to,
      double finestRatio,
      double finestLength,
      boolean countsWaves,
      Negligible negligible) {
    Search<Span> search =
        feature(
            new Span(Anchor.ZERO, 1, from, to),
            true,
            span -> span.logRatio() < finestRatio || span.length() < finestLength,
            countsWaves ? Disc::image : Disc::imageWithoutWaves,
            negligible);
    double last = search.found().map(Span::far).orElse(0.0);
    return search.isExhausted() || last == to ? Double.POSITIVE_INFINITY : last;
  }

  /**
   * Looks for the farthest or the nearest feature: a break, or a stretch that is still not smooth
   * when it is short.
   */
  public Search<Span> feature(
      Span range, boolean farthest, Predicate<Span> isShort, Negligible negligible) {
    return feature(range, farthest, isShort, Disc::image, negligible);
  }

  private Search<Span> feature(
      Span range,
      boolean farthest,
      Predicate<Span> isShort,
      BiFunction<Disc, Node, Disc> image,
      Negligible negligible) {
    return Search.inOrder(
        List.of(range),
        PATIENCE,
        span -> {
          if (isFeatureless(span, image, negligible)) {
            return Search.Look.clear();
          }
          List<Span> halves = span.cutAt(span.distance(0));
          return isShort.test(span)
              ? Search.Look.found()
              : Search.Look.into(
                  farthest == (span.direction() > 0) ? Lists.reverse(halves) : halves);
        });
  }

  private boolean isFeatureless(
      Span span, BiFunction<Disc, Node, Disc> image, Negligible negligible) {
    double logSize = span.bounds().image(outline.formula()).logLargest();
    Span padded = span.between(span.near() * (1 - OVERLAP), span.far());
    return logSize == Double.NEGATIVE_INFINITY
        || negligible.test(span, logSize)
        || isSettledFrom(span, negligible)
        || breaks
            .unbrokenOn(padded)
            .filter(branch -> judgeVisible(span, branch, image).isSmooth)
            .isPresent();
  }

  /** Far out, terms may cancel past what intervals and discs can follow, but not an expansion. */
  private boolean isSettledFrom(Span span, Negligible negligible) {
    if (!(span.near() > 1 / Expansion.LONGEST)) {
      return false;
    }
    Expansion tail =
        span.between(span.near(), Double.POSITIVE_INFINITY).expansion(outline.formula(), true);
    return tail.isSeries()
        || negligible.test(span, tail.integral(0).logBound() - Math.log(span.length()));
  }
}
