package io.github.nearquad.formula.arithmetic;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;
import static io.github.nearquad.numerics.math.Binary64.LN_2;

import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.numerics.math.Wide;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.core.DD;

/**
 * Functions of {@link Balls}: each adds its own rounding, and its argument's error times a bound on
 * its slope. The JDK promises its functions to 1 ulp, which is at most ε of the value. What is rare
 * is left to {@link WideArithmetic}, point by point.
 */
enum BallArithmetic implements Arithmetic<Balls> {
  INSTANCE;

  private static final double UNIT = Rounding.UNIT;

  /** All that an underflow can lose. */
  private static final double UNDERFLOW = Double.MIN_NORMAL;

  private static final WideArithmetic WIDE = WideArithmetic.INSTANCE;

  @Override
  public Balls of(double exact) {
    return new Balls(new double[] {exact}, new double[1]);
  }

  @Override
  public Balls of(Wide value) {
    Balls c = new Balls(1);
    store(value, c, 0);
    return c;
  }

  @Override
  public Balls varying(Node.Varying number) {
    return new Balls(number.values(), number.errors());
  }

  private static void store(Wide value, Balls c, int i) {
    DD pair = value.pair();
    c.values()[i] = pair.hi();
    c.errors()[i] = Math.abs(pair.lo()) + value.pairError();
  }

  @Override
  public Balls plus(Balls a, Balls b) {
    return sum(a, 1, b);
  }

  @Override
  public Balls minus(Balls a, Balls b) {
    return sum(a, -1, b);
  }

  /** This loop and those of products and quotients are plain, so that HotSpot vectorises them. */
  private static Balls sum(Balls a, double sign, Balls b) {
    int size = Math.max(a.size(), b.size());
    double[] values = spread(a.values(), size);
    double[] errors = spread(a.errors(), size);
    if (b.size() == 1) {
      double v = sign * b.values()[0];
      double dv = b.errors()[0];
      for (int i = 0; i < size; i++) {
        values[i] += v;
        errors[i] += dv + UNIT * Math.abs(values[i]);
      }
    } else {
      double[] v = b.values();
      double[] dv = b.errors();
      for (int i = 0; i < size; i++) {
        values[i] += sign * v[i];
        errors[i] += dv[i] + UNIT * Math.abs(values[i]);
      }
    }
    return new Balls(values, errors);
  }

  /** Returns a copy of some numbers, of which a single one stands for all. */
  private static double[] spread(double[] numbers, int size) {
    if (numbers.length == size) {
      return numbers.clone();
    }
    double[] all = new double[size];
    Arrays.fill(all, numbers[0]);
    return all;
  }

  @Override
  public Balls negate(Balls a) {
    double[] values = new double[a.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = -a.values()[i];
    }
    return new Balls(values, a.errors());
  }

  /** An underflow loses less than {@link #UNDERFLOW}, and less than 4 times either factor. */
  @Override
  public Balls times(Balls a, Balls b) {
    if (a.size() < b.size()) {
      return times(b, a);
    }
    double rounding = scalesExactly(a) || scalesExactly(b) ? 0 : UNIT;
    double[] u = a.values();
    double[] du = a.errors();
    double[] values = spread(b.values(), u.length);
    double[] errors = spread(b.errors(), u.length);
    for (int i = 0; i < u.length; i++) {
      double size = Math.abs(values[i]) + errors[i];
      double lost = Math.min(UNDERFLOW, 4 * Math.min(size, Math.abs(u[i]) + du[i]));
      errors[i] = du[i] * size + errors[i] * Math.abs(u[i]) + lost;
    }
    for (int i = 0; i < u.length; i++) {
      values[i] *= u[i];
      errors[i] += rounding * Math.abs(values[i]);
    }
    return new Balls(values, errors);
  }

  private static boolean scalesExactly(Balls a) {
    return a.size() == 1 && Rounding.isPowerOfTwo(a.values()[0]);
  }

  @Override
  public Balls inverse(Balls a) {
    return over(of(1), a);
  }

  /** A divisor whose ball holds 0 gives an error that is not finite. */
  @Override
  public Balls over(Balls a, Balls b) {
    int size = Math.max(a.size(), b.size());
    double[] values = spread(a.values(), size);
    double[] errors = spread(a.errors(), size);
    double[] v = b.size() == size ? b.values() : spread(b.values(), size);
    double[] dv = b.size() == size ? b.errors() : spread(b.errors(), size);
    for (int i = 0; i < size; i++) {
      values[i] /= v[i];
    }
    for (int i = 0; i < size; i++) {
      double modulus = Math.abs(values[i]);
      errors[i] =
          (errors[i] + modulus * dv[i] + UNDERFLOW) / Math.max(0, Math.abs(v[i]) - dv[i])
              + (UNIT * modulus + UNDERFLOW);
    }
    return new Balls(values, errors);
  }

  /** Returns a bound on e^change − 1. */
  private static double growth(double change) {
    return change < 1 ? change * (1 + change) : Double.POSITIVE_INFINITY;
  }

  @Override
  public Balls exp(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      double value = Math.exp(a.values()[i]);
      c.values()[i] = value;
      c.errors()[i] = (value + LEAST_MEASURABLE) * (EPSILON + growth(a.errors()[i]));
    }
    return c;
  }

  @Override
  public Balls expm1(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      double value = Math.expm1(a.values()[i]);
      c.values()[i] = value;
      c.errors()[i] = EPSILON * Math.abs(value) + (value + 1 + EPSILON) * growth(a.errors()[i]);
    }
    return c;
  }

  /** Returns a bound on the change of ln u. */
  private static double logChange(double u, double error) {
    return u > error ? error / (u - error) : Double.POSITIVE_INFINITY;
  }

  @Override
  public Balls log(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      double value = Math.log(a.values()[i]);
      c.values()[i] = value;
      c.errors()[i] = EPSILON * Math.abs(value) + logChange(a.values()[i], a.errors()[i]);
    }
    return c;
  }

  @Override
  public Balls log1p(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      double value = Math.log1p(a.values()[i]);
      c.values()[i] = value;
      c.errors()[i] =
          EPSILON * Math.abs(value) + logChange((1 + a.values()[i]) * (1 - EPSILON), a.errors()[i]);
    }
    return c;
  }

  /** A ball that reaches below 0 counts only from there, where the root is defined. */
  @Override
  public Balls sqrt(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      double u = a.values()[i];
      double error = a.errors()[i];
      double value = Math.sqrt(u < 0 && u >= -error ? 0 : u);
      c.values()[i] = value;
      c.errors()[i] =
          UNIT * value + (u > error ? error / (value + Math.sqrt(u - error)) : Math.sqrt(error));
    }
    return c;
  }

  @Override
  public Balls power(Balls a, Balls exponent) {
    Balls c = new Balls(Math.max(a.size(), exponent.size()));
    for (int i = 0, m = a.mask(), n = exponent.mask(); i < c.size(); i++) {
      double u = a.values()[i & m];
      double du = a.errors()[i & m];
      double p = exponent.values()[i & n];
      double dp = exponent.errors()[i & n];
      if (u > du) {
        double value = Math.pow(u, p);
        double change = (Math.abs(p) + dp) * logChange(u, du) + dp * logSize(u);
        c.values()[i] = value;
        c.errors()[i] = (value + LEAST_MEASURABLE) * (EPSILON + growth(change));
      } else {
        store(WIDE.power(Wide.of(u < 0 && u >= -du ? 0 : u, du), Wide.of(p, dp)), c, i);
      }
    }
    return c;
  }

  /** Returns a bound on |ln u|. A subnormal number has up to 52 more halvings than its exponent. */
  private static double logSize(double u) {
    return (Math.abs(Math.getExponent(u)) + (u < Double.MIN_NORMAL ? 52 : 1)) * LN_2;
  }

  @Override
  public Balls sin(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      c.values()[i] = Math.sin(a.values()[i]);
      c.errors()[i] = waveError(c.values()[i], a.errors()[i]);
    }
    return c;
  }

  @Override
  public Balls cos(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      c.values()[i] = Math.cos(a.values()[i]);
      c.errors()[i] = waveError(c.values()[i], a.errors()[i]);
    }
    return c;
  }

  private static double waveError(double value, double change) {
    return EPSILON * Math.abs(value) + (change > 2 ? 2 : change);
  }

  /** Its slope is below a half, and far out below 2 / |u|. */
  @Override
  public Balls sinc(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      double u = a.values()[i];
      double du = a.errors()[i];
      double value = u == 0 ? 1 : Math.sin(u) / u;
      c.values()[i] = value;
      c.errors()[i] =
          (EPSILON + UNIT) * Math.abs(value)
              + du * (Math.abs(u) > 4 + du ? 2 / (Math.abs(u) - du) : 0.5);
    }
    return c;
  }

  @Override
  public Balls atan(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      double least = Math.max(0, Math.abs(a.values()[i]) - a.errors()[i]);
      c.values()[i] = Math.atan(a.values()[i]);
      c.errors()[i] = EPSILON * Math.abs(c.values()[i]) + a.errors()[i] / (1 + least * least);
    }
    return c;
  }

  /** The JDK has it to 2.5 ulps. Its slope is below 1, and below 4 e^(−2|u|). */
  @Override
  public Balls tanh(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      double least = Math.abs(a.values()[i]) - a.errors()[i];
      double slope = least > 1 ? 4 * Math.exp(-2 * least) + UNDERFLOW : 1;
      c.values()[i] = Math.tanh(a.values()[i]);
      c.errors()[i] = 2.5 * EPSILON * Math.abs(c.values()[i]) + slope * a.errors()[i];
    }
    return c;
  }

  @Override
  public Balls asinh(Balls a) {
    return each(a, WIDE::asinh);
  }

  @Override
  public Balls apply(Special function, Balls a) {
    return each(a, u -> WIDE.apply(function, u));
  }

  @Override
  public Balls choose(Balls test, Supplier<Balls> above, Supplier<Balls> otherwise) {
    Balls a = above.get();
    Balls b = otherwise.get();
    Balls c = new Balls(Math.max(test.size(), Math.max(a.size(), b.size())));
    for (int i = 0; i < c.size(); i++) {
      double u = test.values()[i & test.mask()];
      double du = test.errors()[i & test.mask()];
      Balls taken = u > 0 ? a : b;
      boolean isSure = Math.abs(u) > 2 * du || (u == 0 && du == 0);
      c.values()[i] = Double.isNaN(u) ? u : taken.values()[i & taken.mask()];
      c.errors()[i] =
          isSure
              ? taken.errors()[i & taken.mask()]
              : Math.abs(a.values()[i & a.mask()] - b.values()[i & b.mask()])
                  + a.errors()[i & a.mask()]
                  + b.errors()[i & b.mask()];
    }
    return c;
  }

  private static Balls each(Balls a, UnaryOperator<Wide> function) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      boolean sound = Double.isFinite(a.values()[i] + a.errors()[i]);
      store(
          sound
              ? function.apply(Wide.of(a.values()[i], a.errors()[i]))
              : Wide.of(Double.NaN, Double.NaN),
          c,
          i);
    }
    return c;
  }

  @Override
  public Balls sign(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      c.values()[i] = Math.signum(a.values()[i]);
      c.errors()[i] = a.errors()[i] == 0 || Math.abs(a.values()[i]) > 2 * a.errors()[i] ? 0 : 2;
    }
    return c;
  }

  @Override
  public Balls floor(Balls a) {
    Balls c = new Balls(a.size());
    for (int i = 0; i < c.size(); i++) {
      double u = a.values()[i];
      double reach = a.errors()[i] == 0 ? 0 : a.errors()[i] + Math.ulp(u);
      c.values()[i] = Math.floor(u);
      c.errors()[i] = Math.floor(u + reach) - Math.floor(u - reach);
    }
    return c;
  }

  @Override
  public Balls abs(Balls a) {
    return new Balls(Arrays.stream(a.values()).map(Math::abs).toArray(), a.errors());
  }

  @Override
  public Balls max(Balls a, Balls b) {
    Balls c = new Balls(Math.max(a.size(), b.size()));
    for (int i = 0, m = a.mask(), n = b.mask(); i < c.size(); i++) {
      double lead = a.values()[i & m] - b.values()[i & n];
      double du = a.errors()[i & m];
      double dv = b.errors()[i & n];
      c.values()[i] = Math.max(a.values()[i & m], b.values()[i & n]);
      c.errors()[i] = Math.abs(lead) > 2 * (du + dv) ? (lead > 0 ? du : dv) : Math.max(du, dv);
    }
    return c;
  }
}
