package io.github.nearquad.earth.internal.forward;

import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.BesselFunction;
import io.github.nearquad.numerics.math.Window;
import io.github.nearquad.numerics.rules.Points;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.util.FastMath;

/**
 * One coil's Hankel transform as a functional on g = λ² R₀: its moments against the Chebyshev
 * polynomials in u = asinh(λ / scale) on (0, top).
 *
 * <p>The height ends the integral after a number of e-folds. On the ground nothing decays, so a
 * {@link Window} ends it instead: being smooth on the scale of J_ν's oscillation, it changes the
 * integral by only e^(−L) of the integrand there.
 */
final class CoilMoments {
  private static final Points PANEL = new LegendrePanel(32).onUnitInterval();

  private static final double PHASE_PER_PANEL = 40;

  private final CoilKernel coil;
  private final double folds;
  private final Window window;
  private final double[] moments;
  private double magnitude;

  /** Computes {@code count} moments, for L = {@code folds}. */
  CoilMoments(CoilKernel coil, double folds, double scale, double top, int count) {
    this.coil = coil;
    this.folds = folds;
    window = Window.ending(0, 1, folds);
    moments = new double[count];
    coil.terms().forEach(term -> integrate(term, scale, top));
  }

  private void integrate(CoilKernel.Term term, double scale, double top) {
    BesselFunction bessel = new BesselFunction(term.order());
    // In the angle with u = top sin²(θ/2), the polynomials are cosines.
    double last = FastMath.asinh(reach(term.offset(), coil.height(), folds) / scale);
    double end = 2 * Math.asin(Math.sqrt(Math.min(1, last / top)));
    DoubleUnaryOperator lambda = angle -> scale * Math.sinh(top * (1 - Math.cos(angle)) / 2);
    double rate = term.offset() + 2 * coil.height();
    for (double left = 0; left < end; ) {
      double width = Math.min(end - left, Math.min(PHASE_PER_PANEL / moments.length, 4 / top));
      while (rate * (lambda.applyAsDouble(left + width) - lambda.applyAsDouble(left))
          > PHASE_PER_PANEL / 2) {
        width *= 0.8;
      }
      for (int i = 0; i < PANEL.size(); i++) {
        double angle = left + width * PANEL.node(i);
        double at = lambda.applyAsDouble(angle);
        double slope = Math.hypot(scale, at) * top * Math.sin(angle) / 2;
        add(angle, width * PANEL.weight(i) * slope * kernel(term, bessel, at));
      }
      left = width == end - left ? end : left + width;
    }
  }

  /** Returns the wavenumber where the coil's integral ends. */
  static double reach(CoilKernel coil, double folds) {
    return reach(coil.shortestOffset(), coil.height(), folds);
  }

  private static double reach(double offset, double height, double folds) {
    return Math.min(4 * folds / offset, folds / (2 * height));
  }

  /** Returns the moment against cos kθ. */
  double get(int k) {
    return moments[k];
  }

  /** Returns the integral of the kernel's absolute value. */
  double magnitude() {
    return magnitude;
  }

  /** Returns the wavenumber at which ending the integral does its harm. */
  double cut() {
    return cut(coil.offset());
  }

  private double cut(double offset) {
    return Math.min(2 * folds / offset, reach(offset, coil.height(), folds));
  }

  /** Returns that harm for |R₀| = 1 there. */
  double leak() {
    double leak = 0;
    for (CoilKernel.Term term : coil.terms()) {
      double x = cut(term.offset()) * term.offset();
      double bessel = Math.min(Math.pow(x, term.order()), 1 / Math.sqrt(x));
      double length = Math.min(1, term.offset() / (2 * coil.height()));
      leak += Math.abs(term.factor()) * Math.pow(x, term.power()) * bessel * length;
    }
    return 2 * Math.exp(-folds) * leak;
  }

  private double kernel(CoilKernel.Term term, BesselFunction bessel, double lambda) {
    double r = term.offset();

    double lead = term.factor() * (term.power() == 2 ? r * r * r : r * r / lambda);
    return -lead
        * Math.exp(-2 * coil.height() * lambda)
        * bessel.applyAsDouble(lambda * r)
        * window.at(lambda * r);
  }

  /** Turns a unit vector, since the three-term recurrence loses k² ulps at small angles. */
  private void add(double angle, double mass) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    double x = mass;
    double y = 0;
    for (int k = 0; k < moments.length; k++) {
      moments[k] += x;
      double turned = x * cos - y * sin;
      y = x * sin + y * cos;
      x = turned;
    }
    magnitude += Math.abs(mass);
  }
}
