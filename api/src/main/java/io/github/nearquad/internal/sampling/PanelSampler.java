package io.github.nearquad.internal.sampling;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.Refusal;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Samples a {@link FactoredWeight}'s kernel, envelope × wave, on intervals of u. A panel at an end
 * of the range is exact for the power there, and any panel is halved until it resolves the factors.
 */
public final class PanelSampler {
  /** A tail this far down is squared by the Gauss rule, which has twice the degree. */
  private static final double RESOLVED = 1e-10;

  /** The share of the first panel's mass that a piece of it may get wrong: half of ε. */
  private static final double NEGLIGIBLE = 1e-16;

  /** The same for a piece that is too narrow to halve: a tenth of the promised 1e-12. */
  private static final double TOLERATED = 1e-13;

  /**
   * On a narrower panel, rounding moves the outer nodes by a good part of their distance from its
   * ends.
   */
  private static final int FEWEST_ULPS = 4096;

  /** Takes samples in ascending order, each of mass factor × e^logSize. */
  public interface Sink {
    void accept(double u, double factor, double logSize);
  }

  private final FactoredWeight weight;
  private final boolean resolveBase;
  private final double lower;
  private final double upper;
  private final Supplier<EndPanel> atLower;
  private final Supplier<EndPanel> atUpper;
  private int budget;

  /**
   * Creates panels that may take up to {@code budget} samples in all.
   *
   * @param resolveBase whether the base must be resolved too; against orthogonal polynomials it
   *     need not be, since they grow as it falls
   */
  public PanelSampler(FactoredWeight weight, boolean resolveBase, int budget) {
    this.weight = weight;
    this.resolveBase = resolveBase;
    this.budget = budget;
    lower = weight.lower();
    upper = weight.upper();
    atLower = endRule(weight.density().lowerPower().plus(weight.kernel().lowerPower()));
    atUpper = endRule(weight.density().upperPower().plus(weight.kernel().upperPower()));
  }

  private static Supplier<EndPanel> endRule(BaseDensity.Power power) {
    return Suppliers.memoize(() -> EndPanel.forEnd(power.exact()));
  }

  /** Refuses at once if so many panels are past the budget. */
  public void require(double panels) {
    if (!(panels * EndPanel.POINTS <= budget)) {
      throw new Refusal.OutOfReach(
          "the weight varies too fast to sample: it needs more points than the limit allows");
    }
  }

  /** Samples an interval that does not touch both ends of the range. */
  public void sample(double left, double right, Sink sink) {
    Panel whole = new Panel(left, right);
    refine(whole, whole.logTop + Math.log(whole.size), sink);
  }

  private void refine(Panel panel, double logFirstMass, Sink sink) {
    double logMass = Math.max(logFirstMass, panel.logTop + Math.log(panel.size));
    double share = Math.exp(panel.logTop + Math.log(panel.tail) - logMass);
    double middle = (panel.left + panel.right) / 2;
    boolean narrow =
        panel.right - panel.left < Math.max(LEAST_MEASURABLE, FEWEST_ULPS * Math.ulp(middle));
    if (panel.tail <= RESOLVED * panel.size + LEAST_MEASURABLE
        || share <= (narrow ? TOLERATED : NEGLIGIBLE)) {
      panel.emit(sink);
    } else if (narrow) {
      throw new Refusal.OutOfReach(
          "the samples did not settle: the factor is singular or jumps near x = "
              + (float) weight.grading().x(middle)
              + "; a power at an end of the range belongs in the weight's parameters");
    } else {
      refine(new Panel(panel.left, middle), logMass, sink);
      refine(new Panel(middle, panel.right), logMass, sink);
    }
  }

  /** One panel's samples, indexed from the end of the range that it touches, if any. */
  private final class Panel {
    final double left;
    final double right;
    final double[] u = new double[EndPanel.POINTS];
    final double[] wave = new double[EndPanel.POINTS];
    final double[] logSize = new double[EndPanel.POINTS];

    /** The part of the mass that is judged is size × e^logTop, with that much in its tail. */
    final double logTop;

    final double size;
    final double tail;

    Panel(double left, double right) {
      require(1);
      budget -= EndPanel.POINTS;
      this.left = left;
      this.right = right;
      EndPanel rule =
          left == lower ? atLower.get() : right == upper ? atUpper.get() : EndPanel.LEGENDRE;
      double[] judged = new double[EndPanel.POINTS];
      Arrays.setAll(judged, i -> place(rule, i));
      double top = Math.max(Doubles.max(judged), -Double.MAX_VALUE);
      Arrays.setAll(judged, i -> wave[i] * Math.exp(judged[i] - top));
      logTop = top;
      size = Arrays.stream(judged).map(Math::abs).sum();
      tail = rule.tail(judged);
    }

    /** Fills in sample i, and returns the logarithm of its part that must be resolved. */
    private double place(EndPanel rule, int i) {
      double width = right - left;
      double near = width * rule.node(i);
      boolean mirrored = right == upper;
      Grading grading = weight.grading();
      u[i] = mirrored ? right - near : left + near;
      double x = grading.x(u[i]);
      double fromLower = grading.length(lower, left - lower + (mirrored ? width - near : near));
      double fromUpper = grading.length(upper, right - upper - (mirrored ? near : width - near));
      double logFactor = weight.logFactor(x);
      if (Double.isNaN(logFactor) || logFactor == Double.POSITIVE_INFINITY) {
        throw new Refusal.BadInput("the factor is " + logFactor + " at x = " + x);
      }
      double log = Math.log(width) + rule.logWeight(i) + logFactor;
      BaseDensity density = weight.density();
      wave[i] = weight.wave(x);
      logSize[i] = log + density.log(x, fromLower, fromUpper) + Math.log(grading.slope(u[i]));
      if (resolveBase) {
        return logSize[i];
      }
      return log
          + (left == lower ? density.lowerPower().log(fromLower) : 0)
          + (mirrored ? density.upperPower().log(fromUpper) : 0);
    }

    void emit(Sink sink) {
      for (int j = 0; j < EndPanel.POINTS; j++) {
        int i = right == upper ? EndPanel.POINTS - 1 - j : j;
        sink.accept(u[i], wave[i], logSize[i]);
      }
    }
  }
}
