package io.github.nearquad.internal.weights;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LN_10;
import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.internal.sampling.PositivityCheck;
import io.github.nearquad.internal.sampling.RealValues;
import io.github.nearquad.numerics.Agreement;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.numerics.rules.Coefficients;
import io.github.nearquad.numerics.rules.Rotations;
import io.github.nearquad.quadrature.integration.Estimate;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Masses at the whole numbers of a range. Bounds on their formula show which of them matter.
 *
 * @param name the spec
 * @param mass the mass at x
 * @param domain the range, with its ends
 * @param closedForm the recurrence, unless the weight has been changed
 */
record LatticeMeasure(
    String name,
    Integrand mass,
    Domain domain,
    @Nullable BiFunction<Integer, Precision, Coefficients> closedForm)
    implements Measure {
  /** Each term takes two looks, so this is a million terms: a few seconds. */
  private static final int MAX_LOOKS = 2_000_000;

  private static final int DOUBLE_DIGITS = 16;

  /**
   * Two runs must agree to this many digits more than are asked for, and work with the spare ones.
   */
  private static final int GUARD_DIGITS = 6;

  private static final int SPARE_DIGITS = 35;

  /**
   * Fitted: the masses within e^depth of the largest that the first run takes. With fewer, more
   * runs follow, each deeper by a factor.
   */
  private static final double DEPTH_PER_DIGIT = 3;

  private static final double DEPTH_PER_PAIR = 4;
  private static final double SPARE_DEPTH = 20;
  private static final double DEEPENING = 1.6;
  private static final int LEVELS = 10;

  /** Up to here a double holds every whole number, and the middle of any two. */
  private static final double FARTHEST = 0x1p52;

  /** A formula's sum is taken over the terms within e^this of the largest. */
  private static final double SUM_DEPTH = 60;

  /**
   * A callback may make up for far smaller masses, so its sum goes this deep, and then on in steps
   * of half this until one adds nothing.
   */
  private static final double CALLBACK_DEPTH = 240;

  @Override
  public Coefficients coefficients(int n) {
    return exact(n, DOUBLE_DIGITS).apply(Precision.DOUBLE_DOUBLE);
  }

  @Override
  public Function<Precision, Coefficients> exact(int n, int digits) {
    BiFunction<Integer, Precision, Coefficients> known = closedForm;
    if (known != null) {
      return precision -> known.apply(n, precision);
    }
    if (digits > DOUBLE_DIGITS && mass.callback() != null) {
      throw refusal("digits past double precision with a factor that is a callback");
    }
    Precision working = Precision.ofDigits(digits + SPARE_DIGITS);
    RealValues values = new RealValues(working);
    Map<Double, Real> masses = new HashMap<>();
    double firstDepth = DEPTH_PER_DIGIT * digits + SPARE_DEPTH + DEPTH_PER_PAIR * n;
    IntFunction<Optional<Coefficients>> run =
        level -> {
          double[] points = points(mass.formula(), firstDepth * Math.pow(DEEPENING, level));
          if (points.length < n && level < LEVELS - 1) {
            return Optional.empty();
          }
          Rotations matrix = new Rotations(n, working);
          for (double x : points) {
            matrix.add(working.of(x), masses.computeIfAbsent(x, any -> massAt(x, values, digits)));
          }
          return Optional.of(matrix.coefficients());
        };
    Coefficients settled =
        Agreement.seek(
                IntStream.range(0, LEVELS),
                run,
                (coarse, fine) -> fine.logDistance(coarse) < -(digits + GUARD_DIGITS) * LN_10)
            .result()
            .orElseThrow(
                () ->
                    new Refusal.OutOfReach(
                        "the coefficients did not settle: the weight's tail is too heavy"));
    return precision -> precision.equals(Precision.DOUBLE_DOUBLE) ? settled : settled.in(precision);
  }

  private Real massAt(double x, RealValues values, int digits) {
    Integrand.Batch callback = mass.callback();
    double factor = callback == null ? 1 : callback.at(new double[] {x})[0][0];
    Wide rough = WideArithmetic.value(mass.formula(), Wide.of(x));
    if (!(rough.lead() * factor >= 0 && Double.isFinite(rough.lead() * factor))) {
      throw PositivityCheck.refusal("weight", rough.doubleValue() * factor, x);
    }
    try {
      return values.at(mass.formula(), Precision.DOUBLE.of(x)).times(factor);
    } catch (ArithmeticException e) {
      if (digits > DOUBLE_DIGITS) {
        throw new Refusal.OutOfReach(digits + " digits are out of reach: " + e.getMessage());
      }
      return values.of(rough).times(factor);
    }
  }

  @Override
  public Estimate integrate(Integrand f, Accuracy tolerance, List<Anchor> breaks) {
    Integrand terms = mass.times(f);
    PlainSum sum = new PlainSum(terms);
    double[] taken = {};
    for (double depth = terms.callback() == null ? SUM_DEPTH : CALLBACK_DEPTH;
        depth < LOG_RANGE;
        depth += SUM_DEPTH / 2) {
      double before = sum.magnitude();
      double[] points = points(terms.formula(), depth);
      for (double x : points) {
        if (Arrays.binarySearch(taken, x) < 0) {
          sum.add(x, 1);
        }
      }
      if (terms.callback() == null
          || (taken.length > 0 && sum.magnitude() - before <= EPSILON * before)) {
        return sum.outcome(tolerance);
      }
      taken = points;
    }
    throw new Refusal.OutOfReach(
        "the sum over the whole numbers is unresolved: f still makes up for the masses where they underflow");
  }

  @Override
  public Measure times(Integrand factor) {
    return new LatticeMeasure(name, mass.times(factor), domain, null);
  }

  @Override
  public Measure on(Domain other) {
    return new LatticeMeasure(name, mass, domain.within(other), null);
  }

  /** The whole numbers from one to another, with the logarithm of a bound on the formula's sum. */
  private record Stretch(double from, double to, double logBound) {
    static Stretch of(Node formula, double from, double to) {
      Interrupts.check();
      double log =
          from == to
              ? WideArithmetic.value(formula, Wide.of(from)).logAbs()
              : Bounds.between(Wide.of(from), Wide.of(to)).image(formula).logLargest()
                  + Math.log(to - from + 1);
      return new Stretch(from, to, Double.isNaN(log) ? Double.POSITIVE_INFINITY : log);
    }
  }

  /** Returns, ascending, the points where a formula is within e^depth of its largest value. */
  private double[] points(Node formula, double depth) {
    Queue<Stretch> pending =
        new PriorityQueue<>(Comparator.comparingDouble(stretch -> -stretch.logBound));
    double first = Math.max(-FARTHEST, Math.ceil(domain.lower()));
    double last = Math.min(FARTHEST, Math.floor(domain.upper()));
    if (first <= last) {
      pending.add(Stretch.of(formula, first, last));
    }
    DoubleStream.Builder points = DoubleStream.builder();
    double top = Double.NEGATIVE_INFINITY;
    for (int look = 0; !pending.isEmpty() && pending.element().logBound > top - depth; look++) {
      Stretch stretch = pending.remove();
      if (look > MAX_LOOKS) {
        throw new Refusal.OutOfReach(
            "the sum over the whole numbers diverges, or has over a million terms that matter");
      }
      if (stretch.from == stretch.to) {
        points.add(stretch.from);
        top = Double.isFinite(stretch.logBound) ? Math.max(top, stretch.logBound) : top;
      } else {
        double middle = Math.floor(stretch.from / 2 + stretch.to / 2);
        pending.add(Stretch.of(formula, stretch.from, middle));
        pending.add(Stretch.of(formula, middle + 1, stretch.to));
      }
    }
    return points.build().sorted().toArray();
  }
}
