package io.github.nearquad.quadrature.source;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;
import static java.util.Objects.requireNonNull;

import io.github.nearquad.formula.arithmetic.Balls;
import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/** Takes the values of a {@link WeightedIntegrand} for one job, and counts them and their cost. */
public final class Sampler {
  /** How many digits the formulas may be given. */
  public enum Width {
    /** Plain double, unless that loses nearly all. */
    DOUBLE(0x1p-20),
    /** A pair of doubles, wherever that does better. */
    PAIR(Evaluation.PLAIN),
    /** Also extended precision, wherever a pair loses digits that matter. */
    ANY(Evaluation.PLAIN);

    /** Plain double serves up to this error, as a share of the largest value. */
    private final double tolerated;

    Width(double tolerated) {
      this.tolerated = tolerated;
    }

    /** Returns a width that would reduce a relative error. */
    public Optional<Width> wider(double noise) {
      return this == DOUBLE && noise > Evaluation.PLAIN
          ? Optional.of(PAIR)
          : Optional.of(ANY).filter(any -> this != ANY && noise > Evaluation.TOLERATED);
    }
  }

  // About the nanoseconds that an operation takes in each width, the last for each bit,
  // and a call of a callback.
  private static final int DOUBLE_COST = 5;
  private static final int PAIR_COST = 50;
  private static final int PRECISE_COST = 4;
  private static final int CALLBACK_COST = 250;

  /** From so many bits on, the time of an operation grows as their square. */
  private static final int QUADRATIC_BITS = 1000;

  /** Within this and its inverse, values can be summed and squared without a unit. */
  private static final double LARGEST_PLAIN = 1e140;

  private final WeightedIntegrand integrand;
  private final Tally tally;

  private static final class Tally {
    int evaluations;
    long work;
    int members;
  }

  public Sampler(WeightedIntegrand integrand) {
    this(integrand, new Tally());
    tally.members = integrand.function().members();
  }

  private Sampler(WeightedIntegrand integrand, Tally tally) {
    this.integrand = integrand;
    this.tally = tally;
  }

  /** Returns one for another integrand of the same job, which shares the counts. */
  public Sampler of(WeightedIntegrand other) {
    return new Sampler(other, tally);
  }

  public WeightedIntegrand integrand() {
    return integrand;
  }

  /** Returns for how many members a formula is taken at once. */
  public int members() {
    return tally.members;
  }

  public int evaluations() {
    return tally.evaluations;
  }

  /** Returns about the nanoseconds spent, by a count that is the same on every machine. */
  public long work() {
    return tally.work;
  }

  /** Counts values that were taken elsewhere, each in about some nanoseconds. */
  public void countValues(int count, long each) {
    tally.evaluations += count;
    tally.work += count * each;
  }

  /** Counts single operations in an arithmetic of enclosures. */
  public void countOperations(long operations) {
    tally.work += PAIR_COST * operations;
  }

  /** Counts passes through the formulas in an arithmetic of enclosures. */
  public void countEnclosures(int passes) {
    tally.work += (long) passes * PAIR_COST * integrand.outline().size();
  }

  /**
   * Where values are wanted.
   *
   * @param start a distance on the span
   * @param offsets the points' distances past that
   * @param slop the relative error of the offsets
   * @param rests what rounding has taken from each, where a pair of doubles is to have that too
   * @param timesDistance whether each value is multiplied by its distance
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Places(
      Span span,
      double start,
      double[] offsets,
      double slop,
      double @Nullable [] rests,
      boolean timesDistance) {
    /** Creates places that are just where their doubles are. */
    public Places(Span span, double start, double[] offsets, boolean timesDistance) {
      this(span, start, offsets, 0, null, timesDistance);
    }

    double rest(int j) {
      return rests == null ? 0 : rests[j];
    }
  }

  /** Returns the values of the function alone, in double. */
  public double[][] functionAt(double[] x) {
    tally.evaluations += x.length;
    return integrand.function().at(x);
  }

  /** Returns the values of the callback times the formulas, in double. */
  public double[][] productAt(double[] x) {
    tally.evaluations += x.length;
    tally.work += (long) CALLBACK_COST * x.length;
    return new Integrand(integrand.formula(), integrand.callback()).at(x);
  }

  /** Returns the values of the callback alone, perhaps in the array of the points. */
  public double[][] callbackAt(double[] x) {
    tally.evaluations += x.length;
    tally.work += (long) CALLBACK_COST * x.length;
    return requireNonNull(integrand.callback()).over(x);
  }

  /** Returns the values of the whole integrand. */
  public SpanValues at(Places places, Width width) {
    return at(places, integrand.formula(), width);
  }

  /** Returns the values of a branch at a few distances, to all the digits of a double. */
  public SpanValues at(Span span, Node branch, double... distances) {
    return at(new Places(span, 0, distances, false), branch, Width.ANY);
  }

  /** Returns the values, with a branch of the formulas that holds on the span. */
  public SpanValues at(Places places, Node branch, Width width) {
    int count = places.offsets.length;
    tally.evaluations += count;
    Span span = places.span;
    double anchor = span.anchor().value();
    double anchorRest = span.anchor().rest();
    double[] x = new double[count];
    double[] distances = new double[count];
    double direction = span.direction();
    double start = places.start;
    double[] offsets = places.offsets;
    for (int j = 0; j < count; j++) {
      distances[j] = start + offsets[j];
      x[j] = anchor + direction * distances[j];
    }
    for (int j = 0; anchor != 0 && !integrand.isFormula() && j < count; j++) {
      distances[j] = direction * (x[j] - anchor - anchorRest);
    }
    Integrand.Batch callback = integrand.callback();
    if (members() > 1) {
      tally.work += (long) DOUBLE_COST * count * members() * integrand.outline().size();
      return MemberValues.bounded(
          branch, x, shifts(places, x, distances), distances, places.timesDistance, members());
    }
    if (callback == null) {
      return ofFormulas(places, branch, width, x, distances, null);
    }
    tally.work += (long) CALLBACK_COST * count;
    double[][] parts = callback.at(x);
    if (integrand.hasFormula() || integrand.logFactor() != null) {
      return ofFormulas(places, branch, width, x, distances, parts);
    }
    for (int p = 0; places.timesDistance && p < parts.length; p++) {
      for (int j = 0; j < count; j++) {
        parts[p][j] *= distances[j];
      }
    }
    return new SpanValues(parts, distances, 0, Components.ZERO, false, 1);
  }

  /** Takes the formulas, and multiplies the callback's values by them. */
  private SpanValues ofFormulas(
      Places places,
      Node branch,
      Width width,
      double[] x,
      double[] distances,
      double @Nullable [][] callback) {
    double[] sizes = new double[x.length];
    double largestCallback = callback == null ? 1 : 0;
    for (int j = 0; j < x.length; j++) {
      double size = callback == null ? 1 : 0;
      for (int k = 0; callback != null && k < callback.length; k++) {
        size = Math.max(size, Math.abs(callback[k][j]));
      }
      largestCallback =
          Double.isNaN(size) ? Double.POSITIVE_INFINITY : Math.max(largestCallback, size);
      sizes[j] = Double.isFinite(size) ? size : 0;
    }
    Factors factors =
        inDouble(places, branch, x, distances, sizes, width)
            .orElseGet(() -> inPairs(places, branch, x, distances, sizes, width));
    double[][] products = callback == null ? new double[][] {factors.values} : callback;
    double[] noise = new double[products.length];
    for (int k = 0; k < products.length; k++) {
      for (int j = 0; j < x.length; j++) {
        double factor = callback == null ? 1 : callback[k][j];
        double error = factors.errors[j] * Math.abs(factor);
        // An error that is lost is no small one, but beside an exact 0 it does not count.
        error = Double.isNaN(error) && factor != 0 ? Double.POSITIVE_INFINITY : error;
        noise[k] = error > noise[k] && Double.isFinite(factor) ? error : noise[k];
        products[k][j] =
            factor == 0 && !Double.isNaN(factors.values[j]) ? 0 : factor * factors.values[j];
      }
    }
    return new SpanValues(
        products,
        distances,
        factors.logUnit,
        new Components(noise),
        factors.isBounded,
        largestCallback);
  }

  /** The values of all but the callback, each with its error. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Factors(double[] values, double[] errors, double logUnit, boolean isBounded) {}

  /** Returns how far rounding may have moved each point. */
  private static double[] shifts(Places places, double[] x, double[] distances) {
    Wide anchor = places.span.anchor().position();
    double ofAnchor = Math.abs(anchor.pair().lo()) + anchor.pairError();
    double roundings = places.start == 0 ? 0 : Rounding.UNIT;
    double roundingOfX = anchor.lead() == 0 ? 0 : Rounding.UNIT;
    double[] shifts = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      shifts[j] =
          ofAnchor
              + places.slop * places.offsets[j]
              + roundings * distances[j]
              + roundingOfX * Math.abs(x[j]);
    }
    return shifts;
  }

  private Optional<Factors> inDouble(
      Places places, Node branch, double[] x, double[] distances, double[] sizes, Width width) {
    tally.work += (long) DOUBLE_COST * x.length * integrand.outline().size();
    double[] shifts = integrand.isFormula() ? shifts(places, x, distances) : new double[x.length];
    Balls balls = new Balls(x, shifts).image(branch);
    double[] values = balls.values();
    DoubleUnaryOperator logFactor = integrand.logFactor();
    double[] errors = new double[x.length];
    double top = 0;
    double noise = 0;
    for (int j = 0; j < x.length; j++) {
      double log = logFactor == null ? 0 : logFactor.applyAsDouble(x[j]);
      double scale = (places.timesDistance ? distances[j] : 1) * (log == 0 ? 1 : Math.exp(log));
      values[j] *= scale;
      double error =
          balls.errors()[j] * scale
              + (log == 0 ? 0 : EPSILON * (1 + Math.abs(log)) * Math.abs(values[j]));
      if (!(error < Double.POSITIVE_INFINITY && scale > LEAST_MEASURABLE)) {
        return Optional.empty();
      }
      errors[j] = error;
      top = Math.abs(values[j]) * sizes[j] > top ? Math.abs(values[j]) * sizes[j] : top;
      noise = error * sizes[j] > noise ? error * sizes[j] : noise;
    }
    boolean inRange =
        top < LARGEST_PLAIN
            && (top > 1 / LARGEST_PLAIN || integrand.callback() != null || noise == 0);
    return inRange && noise <= width.tolerated * top
        ? Optional.of(new Factors(values, errors, 0, true))
        : Optional.empty();
  }

  private Factors inPairs(
      Places places, Node branch, double[] x, double[] distances, double[] sizes, Width width) {
    tally.work += (long) PAIR_COST * x.length * integrand.outline().size();
    Span span = places.span;
    DoubleUnaryOperator logFactor = integrand.logFactor();
    Wide[] known = new Wide[x.length];
    Wide[] scales = new Wide[x.length];
    for (int j = 0; j < x.length; j++) {
      double offset = places.offsets[j];
      Wide place =
          integrand.isFormula()
              ? span.exactX(places.start)
                  .plus(
                      Wide.of(
                          DD.ofSum(offset, places.rest(j)).multiply(span.direction()),
                          DD.ZERO,
                          places.slop * offset * (places.rests == null ? 1 : EPSILON)))
              : Wide.of(x[j]);
      Wide distance = Wide.of(places.timesDistance ? distances[j] : 1);
      scales[j] =
          logFactor == null
              ? distance
              : distance.times(WideArithmetic.ofLog(logFactor.applyAsDouble(x[j])));
      known[j] = WideArithmetic.value(branch, place);
    }
    double top = logLargest(known, scales, sizes);
    boolean isBounded = true;
    for (int j = 0; j < x.length; j++) {
      boolean lost =
          known[j].times(scales[j].withError(0)).errorOver(top) * sizes[j] > Evaluation.TOLERATED;
      boolean undefined =
          !known[j].isFinite()
              && (known[j].error() > 0
                  || distances[j] < Span.BLIND * Math.abs(span.anchor().value()));
      if ((lost && width == Width.ANY) || undefined) {
        known[j] = improved(known[j], branch, places, j);
        isBounded = false;
      }
    }
    double logUnit = isBounded ? top : logLargest(known, scales, sizes);
    double[] values = new double[x.length];
    double[] errors = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      Wide value = known[j].times(scales[j]);
      values[j] = value.over(logUnit);
      errors[j] =
          value.errorOver(logUnit)
              + (logUnit == 0 ? Rounding.UNIT : 2 * EPSILON) * Math.abs(values[j]);
    }
    return new Factors(values, errors, logUnit, isBounded);
  }

  private Wide improved(Wide rough, Node branch, Places places, int j) {
    Span span = places.span;
    double distance = places.start + places.offsets[j];
    double cancelled = Math.log10(Math.abs(span.anchor().value()) / distance);
    Function<BigArithmetic, BigBall> x =
        big -> {
          long bits = big.bits();
          tally.work +=
              PRECISE_COST * bits * (1 + bits / QUADRATIC_BITS) * integrand.outline().size();
          return integrand.isFormula()
              ? big.of(places.start)
                  .plus(places.offsets[j])
                  .plus(places.rest(j))
                  .times(span.direction())
                  .plus(big.value(span.anchor().formula()))
              : big.of(span.x(distance));
        };
    return Evaluation.improved(rough, branch, x, (int) Math.max(0, cancelled));
  }

  /**
   * Returns a whole number near the logarithm of the largest finite product, or of its error; or
   * else 0.
   */
  private static double logLargest(Wide[] known, Wide[] scales, double[] sizes) {
    double top = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < known.length; j++) {
      double own =
          known[j].lead() == 0
              ? Math.log(known[j].error()) + known[j].scale().hi()
              : known[j].logAbs();
      double log = own + scales[j].logAbs() + Math.log(sizes[j]);
      top = log > top && Double.isFinite(log) ? log : top;
    }
    return Double.isFinite(top) ? Math.floor(top + 2 * EPSILON * Math.abs(top)) : 0;
  }
}
