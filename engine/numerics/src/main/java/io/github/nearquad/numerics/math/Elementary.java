package io.github.nearquad.numerics.math;

import static io.github.nearquad.numerics.math.Binary64.LN_2;
import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;

import org.apache.commons.numbers.gamma.LogGamma;

/** Functions that {@link Math} lacks, right at any argument. */
public final class Elementary {

  /** From here on, u² ± 1 rounds to u². */
  private static final double LARGE = 1e9;

  private Elementary() {}

  public static double asinh(double u) {
    double y = Math.abs(u);
    return Math.copySign(
        y > LARGE ? Math.log(y) + LN_2 : Math.log1p(y + y * y / (1 + Math.sqrt(1 + y * y))), u);
  }

  /** Returns ln |Γ(u)|, which is infinite at the poles. */
  public static double logGamma(double u) {
    boolean pole = u <= 0 && u == Math.rint(u);
    return pole || u == Double.POSITIVE_INFINITY
        ? Double.POSITIVE_INFINITY
        : LogGamma.value(u, null);
  }

  /** Returns ln(e^a + e^b). */
  public static double logSum(double a, double b) {
    double top = Math.max(a, b);
    return Double.isInfinite(top) ? top : top + Math.log1p(Math.exp(-Math.abs(a - b)));
  }

  /** Returns value × e^exponent, also where the exponential alone leaves a double's range. */
  public static double timesExp(double value, double exponent) {
    if (exponent == 0 || value == 0) {
      return value;
    }
    if (Math.abs(exponent) < LOG_RANGE) {
      return value * Math.exp(exponent);
    }
    double root = Math.exp(exponent / 4);
    return value * root * root * root * root;
  }
}
