package io.github.nearquad.numerics.math;

import static io.github.nearquad.numerics.math.Binary64.INVISIBLE;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.gamma.Gamma;

/**
 * J_ν(x) for ν &gt; −1: by its series for small x, by Miller's backward recurrence in the middle,
 * and by Hankel's expansion for large x. A negative x needs a whole order.
 */
public final class BesselFunction implements DoubleUnaryOperator {
  /** From here Hankel's expansion reaches a double's accuracy for orders below 2. */
  private static final double LARGE = 20;

  /**
   * Fitted: Miller's recurrence starts ∛x × the first + the second past the turning point. With
   * less, the table of J_ν fails.
   */
  private static final double AIRY_WIDTHS = 11;

  private static final double SPARE_ORDERS = 9;

  /** The recurrence starts this small, and is scaled down by the next before it overflows. */
  private static final double SEED = 1e-280;

  private static final double RESCALE = 0x1p900;

  private final double nu;

  /** The order is μ + steps, with μ from −½ to ½. */
  private final int steps;

  private final double mu;
  private final double gammaOfMu;
  private final double cosShift;
  private final double sinShift;

  public BesselFunction(double nu) {
    this.nu = nu;
    steps = (int) Math.floor(nu + 0.5);
    mu = nu - steps;
    gammaOfMu = Gamma.value(mu + 1);
    cosShift = Math.cos((2 * mu + 1) * Math.PI / 4);
    sinShift = Math.sin((2 * mu + 1) * Math.PI / 4);
  }

  public double order() {
    return nu;
  }

  @Override
  public double applyAsDouble(double x) {
    if (!(x >= 0)) {
      return mu != 0 || Double.isNaN(x)
          ? Double.NaN
          : applyAsDouble(-x) * (steps % 2 == 0 ? 1 : -1);
    }
    if (x > LARGE && x > nu) {
      return x == Double.POSITIVE_INFINITY ? 0 : upwards(x);
    }
    return x * x < 4 * (nu + 1) || x < 1 ? leading(x) * series(x) : downwards(x);
  }

  /** (x/2)^ν / Γ(ν + 1), as a product, since a logarithm would round away the last digits. */
  private double leading(double x) {
    if (steps < 0) {
      return Math.pow(x / 2, nu) / gammaOfMu * mu;
    }
    if (x == 0) {
      return nu == 0 ? 1 : nu > 0 ? 0 : Double.POSITIVE_INFINITY;
    }
    double value = Math.pow(x / 2, mu) / gammaOfMu;
    for (int k = 1; k <= steps && value != 0; k++) {
      value *= x / (2 * (mu + k));
    }
    return value;
  }

  /** ₀F₁(; ν + 1; −x²/4). */
  private double series(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; Math.abs(term) > INVISIBLE / 10 || k == 2; k++) {
      term *= -x * x / (4 * k * (nu + k));
      sum += term;
    }
    return sum;
  }

  /** Normalised by Neumann's (x/2)^μ = Σ (μ + 2k) Γ(μ + k) / k! J_{μ+2k}(x), in Horner's form. */
  private double downwards(double x) {
    double reach = Math.max(x, nu);
    double above = 0;
    double value = SEED;
    double wanted = 0;
    double sum = 0;
    for (int k = (int) (reach + AIRY_WIDTHS * Math.cbrt(reach) + SPARE_ORDERS); k > 0; k--) {
      wanted = k == steps ? value : wanted;
      if (k % 2 == 0) {
        sum = (mu + k) * value + sum * ((2 * mu + k) / (k + 2));
      }
      double below = 2 * (mu + k) / x * value - above;
      above = value;
      value = below;
      if (Math.abs(value) > RESCALE) {
        above /= RESCALE;
        value /= RESCALE;
        wanted /= RESCALE;
        sum /= RESCALE;
      }
    }
    wanted = steps > 0 ? wanted : steps == 0 ? value : 2 * mu / x * value - above;
    return wanted / (value + sum) * (Math.pow(x / 2, mu) / gammaOfMu);
  }

  /** The recurrence in the order, which is stable upwards while the order is below x. */
  private double upwards(double x) {
    // Forming x − (2μ + 1) π/4 itself would round away the last digits of a large x.
    double cosX = Math.cos(x);
    double sinX = Math.sin(x);
    double cos = cosX * cosShift + sinX * sinShift;
    double sin = sinX * cosShift - cosX * sinShift;
    if (x > nu * nu / 2) {
      return switch (steps & 3) {
        case 0 -> hankel(nu, x, cos, sin);
        case 1 -> hankel(nu, x, sin, -cos);
        case 2 -> hankel(nu, x, -cos, -sin);
        default -> hankel(nu, x, -sin, cos);
      };
    }
    double value = hankel(mu, x, cos, sin);
    double next = hankel(mu + 1, x, sin, -cos);
    for (int k = 1; k <= steps; k++) {
      double after = 2 * (mu + k) / x * next - value;
      value = next;
      next = after;
    }
    return value;
  }

  /** √(2 / πx) (P cos χ − Q sin χ) with χ = x − (2ν + 1) π/4; see DLMF 10.17.3. */
  private static double hankel(double order, double x, double cos, double sin) {
    double p = 1;
    double q = 0;
    double term = 1;
    for (int k = 1; Math.abs(term) > INVISIBLE && k < 2 * x; k += 2) {
      term *= (4 * order * order - (2.0 * k - 1) * (2 * k - 1)) / (8 * k * x);
      q += term;
      term *= ((2.0 * k + 1) * (2 * k + 1) - 4 * order * order) / (8 * (k + 1) * x);
      p += term;
    }
    return Math.sqrt(2 / Math.PI / x) * (p * cos - q * sin);
  }
}
