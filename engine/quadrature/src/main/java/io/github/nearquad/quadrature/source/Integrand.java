package io.github.nearquad.quadrature.source;

import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Interrupts;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A user's function: a formula, which can be seen into, times a callback, which can only be
 * sampled.
 *
 * @param formula the formula, or 1
 * @param callback the callback, if there is any
 * @param members how many values each {@link Node.Varying} in the formula has; else 1
 */
public record Integrand(Node formula, @Nullable Batch callback, int members) {
  public Integrand(Node formula, @Nullable Batch callback) {
    this(formula, callback, 1);
  }

  public static final Integrand ONE = of(Node.ONE);

  /** A function of many points at once. */
  public interface Batch {
    /** Returns new arrays of the values, one for each {@linkplain Components component}. */
    double[][] at(double[] x);

    /** Does the same, but may write the values over the points, which saves an array. */
    default double[][] over(double[] x) {
      return at(x);
    }
  }

  public static Integrand of(Node formula) {
    return new Integrand(formula, null);
  }

  public static Integrand of(DoubleUnaryOperator f) {
    return new Integrand(
        Node.ONE,
        new Batch() {
          @Override
          public double[][] at(double[] x) {
            return over(x.clone());
          }

          @Override
          public double[][] over(double[] x) {
            for (int i = 0; i < x.length; i++) {
              Interrupts.check();
              x[i] = f.applyAsDouble(x[i]);
            }
            return new double[][] {x};
          }
        });
  }

  public static Integrand ofArrays(UnaryOperator<double[]> f) {
    return ofParts(x -> new double[][] {f.apply(x)}, 1);
  }

  public static Integrand ofComplexArrays(Function<double[], double[][]> f) {
    return ofParts(f, 2);
  }

  private static Integrand ofParts(Function<double[], double[][]> f, int count) {
    return new Integrand(
        Node.ONE,
        x -> {
          Interrupts.check();
          double[][] parts = f.apply(x.clone()).clone();
          if (parts.length != count) {
            throw new Refusal.BadInput(
                "the function gave " + parts.length + " arrays, not a real and an imaginary one");
          }
          for (int k = 0; k < count; k++) {
            if (parts[k].length != x.length) {
              throw new Refusal.BadInput(
                  "the function gave " + parts[k].length + " values for " + x.length + " points");
            }
            parts[k] = parts[k].clone();
          }
          return parts;
        });
  }

  /** Returns this real function times another function. */
  public Integrand times(Integrand other) {
    Batch first = callback;
    Batch second = other.callback;
    if (first == null || second == null) {
      return new Integrand(
          formula.times(other.formula), first == null ? second : first, other.members);
    }
    return new Integrand(formula.times(other.formula), x -> scaled(second.at(x), first.at(x)[0]));
  }

  /** Returns the values in double, as {@link Batch#at} does. */
  public double[][] at(double[] x) {
    if (callback != null && formula.equals(Node.ONE)) {
      return callback.at(x);
    }
    if (members > 1) {
      return MemberValues.careful(formula, x, members);
    }
    double[] values = Evaluation.careful(formula, x);
    return callback == null ? new double[][] {values} : scaled(callback.at(x), values);
  }

  private static double[][] scaled(double[][] parts, double[] factors) {
    for (double[] part : parts) {
      Arrays.setAll(part, i -> part[i] * factors[i]);
    }
    return parts;
  }
}
