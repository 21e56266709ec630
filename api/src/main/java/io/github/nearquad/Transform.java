package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.transform.TableInterpolant;
import io.github.nearquad.quadrature.transform.TableTransform;
import io.github.nearquad.quadrature.transform.TransformMatrix;
import io.github.nearquad.quadrature.transform.Transformer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * F(r) = ∫₀^∞ f(x) x^α e^(−cx) W(rx) dx at many radii, from one set of values of f.
 *
 * <pre>{@code
 * double[] values = Nearquad.load().transform("bessel:nu=0").of(x -> x * Math.exp(-x), 0.5, 1, 2).values();
 * }</pre>
 *
 * <p>f may be singular at 0, and may decay slowly or grow like a power; F is then the limit as c
 * goes to 0. A divergent integral is an {@link InvalidInputException}. There may be up to 1,000,000
 * radii in any order, each 0 or from 1e-100 to 1e100.
 */
public final class Transform {
  private static final Tolerance OF_TABLES = Tolerance.of(1e-4);

  private final String spec;
  private final Transformer transformer;
  private final @Nullable Tolerance tolerance;
  private final double[] breaks;

  /** What a table is taken to be outside its rows. */
  public enum Ends {
    /** Zero, with what may be missing counted in the estimate. */
    ZERO,
    /** A power of x that goes on from each end. */
    POWER_LAW
  }

  Transform(String spec, Transformer transformer) {
    this(spec, transformer, null, new double[0]);
  }

  private Transform(
      String spec, Transformer transformer, @Nullable Tolerance tolerance, double[] breaks) {
    this.breaks = breaks;
    this.spec = spec;
    this.transformer = transformer;
    this.tolerance = tolerance;
  }

  /** Returns this with a tolerance other than 1e-10, or for tables 1e-4. */
  public Transform to(Tolerance other) {
    return new Transform(spec, transformer, other, breaks);
  }

  /**
   * Returns this for functions that have a jump, a kink, a singularity or a narrow peak at some x,
   * in any order. A function is never taken at such a point. Tables and plans take none.
   *
   * @throws InvalidInputException if a point is negative or not finite
   */
  public Transform withBreakPoints(double... points) {
    for (double point : points) {
      if (!(point >= 0 && point < Double.POSITIVE_INFINITY)) {
        throw new InvalidInputException(
            "a break point of a transform must be finite and at least 0, not " + point);
      }
    }
    return new Transform(spec, transformer, tolerance, points.clone());
  }

  private void requireNoBreaks(String what) {
    if (breaks.length > 0) {
      throw new InvalidInputException(
          "break points are for a function, and " + what + " takes none");
    }
  }

  /**
   * Returns the transform of a function. A {@link Formula} is vouched for on the whole half-line.
   * Any other f is only sampled, out to 1000 or 200 / r, and is taken to be smooth beyond.
   */
  public Spectrum of(DoubleUnaryOperator f, double... radii) {
    return of(Formula.source(f), radii);
  }

  private Spectrum of(Integrand f, double[] radii) {
    return translated(
        () ->
            new Spectrum(
                transformer.of(
                    f,
                    Anchor.allAt(breaks),
                    Transformer.checked(radii),
                    accuracy(Tolerance.DEFAULT))));
  }

  /** Returns the transform of a complex function, with the tolerance on the modulus. */
  public Spectrum ofComplex(DoubleFunction<Complex> f, double... radii) {
    return of(Complex.integrand(f), radii);
  }

  /**
   * Returns the transform of a function that takes an array of points and returns one of values.
   */
  public Spectrum ofArrays(UnaryOperator<double[]> f, double... radii) {
    return translated(() -> of(Integrand.ofArrays(f), radii));
  }

  /** Returns the same for a complex function, which returns its real and its imaginary parts. */
  public Spectrum ofComplexArrays(Function<double[], double[][]> f, double... radii) {
    return translated(() -> of(Integrand.ofComplexArrays(f), radii));
  }

  /**
   * Returns the transform of a table of 4 to 2,000,000 rows, whose x ascend from 0 or above. The
   * estimate includes the interpolation and the ends; see {@link Spectrum#warnings}.
   */
  public Spectrum ofTable(double[] x, double[] f, Ends ends, double... radii) {
    return ofTable(
        x,
        f,
        ends == Ends.POWER_LAW
            ? TableTransform.Outside.EXTRAPOLATED
            : TableTransform.Outside.DROPPED,
        radii);
  }

  /**
   * Returns the transform of a table that is all of f, as of a pupil or of windowed data. Nothing
   * past its ends counts in the estimate.
   */
  public Spectrum ofCompleteTable(double[] x, double[] f, double... radii) {
    return ofTable(x, f, TableTransform.Outside.NOTHING, radii);
  }

  private Spectrum ofTable(double[] x, double[] f, TableTransform.Outside outside, double[] radii) {
    requireNoBreaks("a table");
    return translated(
        () ->
            new Spectrum(
                new TableTransform(transformer, new TableInterpolant(x, f), outside)
                    .at(Transformer.checked(radii), accuracy(OF_TABLES))));
  }

  /** Returns fixed nodes and weights for up to 20,000 radii above 0. */
  public Plan plan(double... radii) {
    requireNoBreaks("a plan");
    return translated(
        () ->
            new Plan(
                spec,
                new TransformMatrix(
                    transformer, Transformer.checked(radii), accuracy(Tolerance.DEFAULT))));
  }

  private Accuracy accuracy(Tolerance byDefault) {
    return (tolerance == null ? byDefault : tolerance).accuracy();
  }

  /** Returns the spec, with every parameter written out. */
  @Override
  public String toString() {
    return spec;
  }

  /**
   * A transform that is applied to many functions, from any number of threads. Its nodes suit an f
   * that is smooth on the scale of ln x; for any other the estimates say so.
   */
  public static final class Plan {
    private final String spec;
    private final TransformMatrix grid;

    private Plan(String spec, TransformMatrix grid) {
      this.spec = spec;
      this.grid = grid;
    }

    /** Returns a copy of the x at which f is needed, ascending. */
    public double[] nodes() {
      return grid.nodes().clone();
    }

    /** Returns the transform from f's values at the nodes. */
    public Spectrum apply(double[] values) {
      return translated(() -> new Spectrum(grid.apply(values)));
    }

    /** Returns the transform from the real and imaginary parts of f's values at the nodes. */
    public Spectrum apply(double[] real, double[] imaginary) {
      return translated(() -> new Spectrum(grid.apply(real, imaginary)));
    }

    @Override
    public String toString() {
      return "Plan[%s, %s nodes]".formatted(spec, grid.nodes().length);
    }
  }
}
