package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LN_2;
import static io.github.nearquad.numerics.math.Binary64.LOG_ROOMY;

import com.google.common.base.Suppliers;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.SpanValues;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.numbers.core.DD;

/**
 * A formula's integral over one span, with a proof, after Petras (2002) and Johansson (2018).
 *
 * <p>If g is analytic with |g| ≤ M inside the ellipse of parameter ρ about a span of half-width h,
 * the (n + 1)-point Gauss rule is off by at most 64 h M / (15 (ρ² − 1) ρ²ⁿ). M comes from a {@link
 * Disc} that holds the ellipse, and the least n that will do is taken. The values come with their
 * own bounds, which count the rounding of the nodes.
 */
final class GaussPieces {
  /**
   * The disc's radius over h. A larger one saves nodes, but meets more singularities; it bears on
   * speed alone.
   */
  private static final double RADIUS = 1.5;

  private static final double RHO = RADIUS + Math.sqrt(RADIUS * RADIUS - 1);

  /** Covers the rounding of a sum of logarithms. */
  static final double LOG_ROUNDING = 1e-9;

  /** Both are rounded the safe way. */
  private static final double LOG_GAIN = 2 * Math.log(RHO) / Rounding.UP;

  private static final double LOG_LEAD = Math.log(64 / (15 * (RHO * RHO - 1))) + LOG_ROUNDING;

  private static final int[] SIZES = {4, 8, 12, 16, 20, 24, 32, 48, 64};

  private static final List<Supplier<LegendrePanel>> RULES =
      Arrays.stream(SIZES)
          .<Supplier<LegendrePanel>>mapToObj(
              size -> Suppliers.memoize(() -> new LegendrePanel(size)))
          .toList();

  /**
   * A span first aims this far below the tolerance of its own size, which costs three nodes and
   * mostly saves a second try.
   */
  private static final double LOG_MARGIN = 6;

  /** The relative rounding of a weight, its product, the slope and the compensated sum. */
  private static final double ROUNDING = 4 * EPSILON;

  private final Sampler sampler;
  private final Span span;
  private final Node branch;
  private final Piece.Step cut;

  /** h, in the span's own variable. */
  private final double half;

  /** The logarithm of the bound for one point. */
  private final double logBound;

  /** The logarithm of 2hM, a bound on the integral itself. */
  private final double logMass;

  private final double logAim;

  /**
   * Creates one for the branch of the formulas that holds on a span, the error that the whole may
   * have so far as is known, and what to do if no rule will serve.
   */
  GaussPieces(
      Sampler sampler,
      Span span,
      Node branch,
      Accuracy accuracy,
      double logAllowed,
      Piece.Step cut) {
    this.sampler = sampler;
    this.span = span;
    this.branch = branch;
    this.cut = cut;
    half = (span.isLogarithmic() ? span.logRatio() : span.length()) / 2;
    sampler.countEnclosures(1);
    Disc disc = span.integrandOnDisc(branch, RADIUS);
    double logLargest = disc.logLargest();
    double logHalf = logLargest < Double.POSITIVE_INFINITY ? Math.log(half) : 0;
    logBound = LOG_LEAD + logHalf + logLargest;
    logMass = LN_2 + LOG_ROUNDING + logHalf + logLargest;
    logAim =
        logLargest < Double.POSITIVE_INFINITY
            ? Math.max(
                    logAllowed,
                    logHalf + disc.logTypical() + Math.log(Math.max(EPSILON, accuracy.relative())))
                - LOG_MARGIN
            : 0;
  }

  /** Returns the integral, if some rule is sure to get it right. */
  Optional<Piece> first() {
    if (logBound == Double.NEGATIVE_INFINITY) {
      return Optional.of(Piece.bounded(span, logBound, Basis.PROVED, null));
    }
    int rule = ruleFor(logAim);
    if (logMass <= logAim) {
      return Optional.of(
          Piece.bounded(
              span,
              logMass,
              Basis.ofBound(sampler.integrand()),
              logAllowed -> {
                int finer = ruleFor(Math.min(logAllowed, logMass) - LOG_MARGIN);
                return finer < SIZES.length
                    ? List.of(sum(finer, firstWidth()))
                    : cut.take(logAllowed);
              }));
    }
    return rule < SIZES.length ? Optional.of(sum(rule, firstWidth())) : Optional.empty();
  }

  /** Members that are taken together have no wider arithmetic to turn to. */
  private Sampler.Width firstWidth() {
    return sampler.members() > 1 ? Sampler.Width.ANY : Sampler.Width.DOUBLE;
  }

  private double logError(int rule) {
    return logBound - LOG_GAIN * (SIZES[rule] - 1);
  }

  private int ruleFor(double logWanted) {
    int rule = 0;
    while (rule < SIZES.length && !(logError(rule) <= logWanted)) {
      rule++;
    }
    return rule;
  }

  /** Where the values are lost, intervals may still show that the formula has levelled off. */
  private Piece enclosed() {
    sampler.countEnclosures(Examiner.BOUNDS_COST);
    return Piece.enclosed(
        span,
        span.bounds().image(branch),
        span.exactLength(),
        Basis.ofBound(sampler.integrand()),
        cut);
  }

  private double[] rests(LegendrePanel rule, double[] offsets) {
    DD length = DD.ofDifference(span.far(), span.near());
    double[] rests = new double[offsets.length];
    Arrays.setAll(rests, j -> length.multiply(rule.exactShare(j)).subtract(offsets[j]).hi());
    return rests;
  }

  private Piece sum(int index, Sampler.Width width) {
    LegendrePanel rule = RULES.get(index).get();
    boolean logarithmic = span.isLogarithmic();
    double[] offsets = new double[rule.size()];
    for (int j = 0; j < offsets.length; j++) {
      offsets[j] =
          logarithmic ? span.near() * Math.exp(2 * half * rule.share(j)) : 2 * half * rule.share(j);
    }
    // The length, the share and their product are each rounded; in an exponent, that is multiplied
    // by its size.
    double slop = EPSILON * (logarithmic ? 3 + 5 * half : 2);
    double[] rests = logarithmic || width == Sampler.Width.DOUBLE ? null : rests(rule, offsets);
    SpanValues values =
        sampler.at(
            new Sampler.Places(
                span, logarithmic ? 0 : span.near(), offsets, slop, rests, logarithmic),
            branch,
            width);
    double[] sums = new double[values.components().length];
    double size = 0;
    double largest = 0;
    for (int k = 0; k < sums.length; k++) {
      CompensatedSum sum = new CompensatedSum();
      double own = 0;
      for (int j = 0; j < offsets.length; j++) {
        double value = values.components()[k][j];
        sum.add(rule.weight(j) * value);
        own += rule.weight(j) * Math.abs(value);
        largest = Math.abs(value) > largest ? Math.abs(value) : largest;
      }
      sums[k] = half * sum.value();
      size = Math.max(size, own);
    }
    if (!Double.isFinite(size + values.noise().norm())) {
      return enclosed();
    }
    if (logError(index) - values.logUnit() > LOG_ROOMY) {
      return Piece.bounded(span, logMass, Basis.ofBound(sampler.integrand()), cut);
    }
    double truncation = Math.max(Double.MIN_NORMAL, Math.exp(logError(index) - values.logUnit()));
    double noise = 2 * half * values.noise().norm();
    // Extended precision takes rounded nodes as they are, so they count through the slope that the
    // rule resolves.
    double rounding =
        half
            * size
            * (ROUNDING
                + (logarithmic ? slop : 0)
                + (values.isBounded() || rests != null ? 0 : slop * offsets.length));
    Optional<Sampler.Width> wider = width.wider(values.noise().norm() / largest);
    boolean isNoisy = wider.isPresent() && noise > truncation / 2;
    boolean isExpensive = isNoisy && wider.equals(Optional.of(Sampler.Width.ANY));
    double error = truncation + (wider.isPresent() ? noise : 0);
    Piece.Step next =
        logAllowed -> {
          int finer =
              Math.max(
                  index,
                  ruleFor(Math.min(logAllowed, values.logUnit() + Math.log(error)) - LOG_MARGIN));

          // Shorter spans have less rounding in their nodes, and keep the proof, which extended
          // precision does not.
          if (isExpensive
              && logarithmic
              && values.logUnit() + Math.log(noise * EPSILON / slop) < logAllowed - LN_2) {
            return cut.take(logAllowed);
          }
          return isNoisy
              ? List.of(sum(Math.min(finer, SIZES.length - 1), wider.get()))
              : finer < SIZES.length ? List.of(sum(finer, width)) : cut.take(logAllowed);
        };

    if (isExpensive && enclosed().logError() < values.logUnit() + Math.log(error) - LOG_MARGIN) {
      return enclosed();
    }
    double fixed = rounding + (wider.isPresent() ? 0 : noise);
    return new Piece(
        span,
        Shape.Unknown.INSTANCE,
        new Components(sums),
        half * size,
        error,
        fixed,
        values.logUnit(),
        values.isBounded() ? Basis.ofBound(sampler.integrand()) : Basis.BLIND,
        error > fixed / 8 ? (isExpensive ? new Piece.Expensive(next) : next) : null);
  }
}
