package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.rules.Points;
import io.github.nearquad.numerics.rules.WeightedSum;
import io.github.nearquad.quadrature.pieces.Anchor;
import io.github.nearquad.quadrature.pieces.ComplexNumber;
import io.github.nearquad.quadrature.pieces.Integrand;
import java.util.List;
import java.util.Optional;

/**
 * One integral to a tolerance: rules of rising size while they converge fast, and else {@link
 * PanelIntegrator}.
 *
 * <p>A rule is accepted when it is at least the third, its difference from the one before has
 * fallen tenfold twice running or is near rounding, and four times that difference plus rounding is
 * within tolerance. One fall is not enough: at a kink, two rules can agree by chance. Then its
 * {@link Blindspots} are searched.
 */
public final class Integrator {
  /** Odd and even in turn, since symmetric rules of one parity agree on a jump near the centre. */
  private static final int[] SIZES = {10, 15, 24, 35, 48, 67, 96, 135};

  /** The rounding error of a rule, in units of Σ |w f|, which counts the pair's cancellation. */
  private static final double ROUNDING = 24 * EPSILON;

  private static final double SAFETY = 4;

  private final Rules rules;
  private final Weighting weight;
  private final Integrand f;
  private final Accuracy tolerance;

  private int evaluations;

  /** The rules of a weight that is near a classical one. */
  public interface Rules {
    Estimate.Method method();

    /** Returns the kernel's n-point rule. */
    Points of(int n);

    double logEnvelope(double x);
  }

  public Integrator(Weighting weight, Rules rules, Integrand f, Accuracy tolerance) {
    this.rules = rules;
    this.weight = weight;
    this.f = f;
    this.tolerance = tolerance;
  }

  /** Returns an integral without trying rules first. */
  public static Estimate byPanels(Weighting weight, Integrand f, Accuracy tolerance) {
    return new PanelIntegrator(weight, f, weight.domain(), tolerance).integrate();
  }

  /** Returns the integral of an f that may be rough at some points. */
  public Estimate integrate(List<Anchor> breaks, boolean triesRules) {
    Estimate byRules =
        triesRules && breaks.isEmpty()
            ? byRules()
            : byRule(ComplexNumber.ZERO, Double.POSITIVE_INFINITY, Estimate.Status.UNRESOLVED);
    // Panels work on the kernel itself, so only a signed one has less rounding to offer.
    if (byRules.status() == Estimate.Status.CONVERGED
        || (byRules.status() == Estimate.Status.ROUNDING && weight.oscillation().isEmpty())) {
      return byRules.costing(evaluations);
    }
    PanelIntegrator panels =
        new PanelIntegrator(weight, f, weight.domain().brokenAt(breaks), tolerance);
    Estimate best;
    try {
      best = panels.integrate();
    } catch (Refusal.OutOfReach e) {
      if (byRules.evaluations() == 0) {
        throw e;
      }
      best = byRules;
    }
    evaluations += panels.evaluations();
    boolean isFinal =
        best.status() == Estimate.Status.CONVERGED || best.status() == Estimate.Status.DIVERGENT;
    boolean rulesDidBetter =
        byRules.status() == Estimate.Status.ROUNDING && byRules.error() < best.error();
    return (isFinal ? best : pastCancellation(rulesDidBetter ? byRules : best))
        .costing(evaluations);
  }

  private Estimate pastCancellation(Estimate rough) {
    Optional<PreciseTrapezoid> rule =
        PreciseTrapezoid.of(weight, f).filter(any -> rough.status() == Estimate.Status.ROUNDING);
    Optional<Estimate> precise = rule.flatMap(trapezoid -> trapezoid.integrate(tolerance, rough));
    evaluations += rule.map(PreciseTrapezoid::evaluations).orElse(0);
    return precise.orElse(rough);
  }

  private Estimate byRules() {
    Estimate best =
        byRule(ComplexNumber.ZERO, Double.POSITIVE_INFINITY, Estimate.Status.UNRESOLVED);
    double[] differences = new double[SIZES.length];
    double magnitudeBefore = 0;
    int falls = 0;
    int doubts = 0;
    for (int i = 0; i < SIZES.length; i++) {
      Optional<Sum> next = sum(SIZES[i]);
      if (next.isEmpty()) {
        break;
      }
      Sum sum = next.get();
      double difference = sum.value.distance(best.value());
      double rounding = ROUNDING * sum.magnitude;
      double error = Math.max(SAFETY * difference, rounding) + rounding;
      differences[i] = difference;
      falls = i >= 2 && difference <= differences[i - 1] / 10 ? falls + 1 : 0;
      // Σ |w f| must have settled too: by symmetry alone, even 1/x sums to zero.
      boolean trusted =
          i >= 2
              && (falls >= 2 || difference <= (falls == 1 ? 100 : 4) * rounding)
              && difference <= 1e-3 * sum.magnitude
              && Math.abs(sum.magnitude - magnitudeBefore) < 0.03 * sum.magnitude;
      double allowed = tolerance.allowed(sum.value.abs());
      boolean done =
          trusted && (error <= allowed || (difference <= rounding && 2 * rounding > allowed));
      if (done && missesNothing(sum, Math.max(error, allowed / 2))) {
        return byRule(
            sum.value,
            error,
            error <= allowed ? Estimate.Status.CONVERGED : Estimate.Status.ROUNDING);
      }
      best =
          byRule(
              sum.value,
              trusted && !done ? error : Double.POSITIVE_INFINITY,
              Estimate.Status.UNRESOLVED);
      // One more rule may reach far enough into the tail.
      if (done && doubts++ > 0) {
        break;
      }
      magnitudeBefore = sum.magnitude;
      if (i >= 3 && !(difference < Math.max(differences[i - 2] / 100, 4 * rounding))) {
        break;
      }
    }
    return best;
  }

  private boolean missesNothing(Sum sum, double allowed) {
    return f.code() == null
        ? new Blindspots(weight, rules, f, sum.rule, allowed).areClearOfFormula(sum.magnitude)
        : new Blindspots(weight, rules, new Integrand(Node.ONE, this::evaluate), sum.rule, allowed)
            .areClearOfCode(sum.values);
  }

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Sum(Points rule, double[][] values, ComplexNumber value, double magnitude) {}

  /** Applies a rule; empty if it cannot be built or f overflows, which the panels may survive. */
  private Optional<Sum> sum(int n) {
    try {
      Points rule = rules.of(n);
      double[][] values = evaluate(rule.nodes());
      double[] sizes = new double[rule.size()];
      for (int i = 0; i < sizes.length; i++) {
        sizes[i] =
            values.length == 1 ? Math.abs(values[0][i]) : Math.hypot(values[0][i], values[1][i]);
        if (!Double.isFinite(sizes[i])) {
          return Optional.empty();
        }
      }
      WeightedSum sum = new WeightedSum(rule);
      ComplexNumber value =
          new ComplexNumber(sum.of(values[0]), values.length == 1 ? 0 : sum.of(values[1]));
      return Optional.of(new Sum(rule, values, value, new WeightedSum(rule.abs()).of(sizes)));
    } catch (Refusal.OutOfReach e) {
      return Optional.empty();
    }
  }

  private double[][] evaluate(double[] x) {
    evaluations += x.length;
    return f.at(x);
  }

  private Estimate byRule(ComplexNumber value, double error, Estimate.Status status) {
    return new Estimate(value, error, status, rules.method(), evaluations);
  }
}
