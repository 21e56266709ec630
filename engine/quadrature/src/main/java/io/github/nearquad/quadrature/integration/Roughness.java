package io.github.nearquad.quadrature.integration;

import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.quadrature.pieces.Refiner;

/**
 * How rough the polynomial through a panel's values is, and where.
 *
 * @param values its real or imaginary part, whichever is rougher
 * @param lastTerms the last coefficients of that
 * @param share their size over its own
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Roughness(double[] values, double[] lastTerms, double share) {
  /**
   * Values are rough in one place if that is this many times as rough as their mean. It bears on
   * speed alone.
   */
  private static final double LOCAL = 2.5;

  /**
   * At a kink, the last coefficients fall to a quarter when the degree doubles, and by chance
   * further. Below this the fall is taken to be geometric.
   */
  private static final double GEOMETRIC = 0.06;

  /**
   * The roughest point.
   *
   * @param index its index
   * @param standsOut whether the others are far smoother
   */
  record Peak(int index, boolean standsOut) {}

  Peak peak() {
    int last = values.length - 1;
    double[] rough = ChebyshevPanel.of(last).roughness(lastTerms);
    int peak = 0;
    double total = 0;
    for (int j = 0; j <= last; j++) {
      peak = rough[j] > rough[peak] ? j : peak;
      total += rough[j];
    }
    return new Peak(peak, rough[peak] * last > LOCAL * total);
  }

  /**
   * Doubling squares the fall from half the degree. Values that swing as fast as the points can
   * follow may start to fall too.
   */
  boolean isWorthDoubling(double gain) {
    double tail = ChebyshevPanel.size(lastTerms);
    int last = values.length - 1;
    double[] coarse = new double[last / 2 + 1];
    for (int j = 0; j < coarse.length; j++) {
      coarse[j] = values[2 * j];
    }
    double fall = tail / ChebyshevPanel.of(last / 2).tail(coarse);
    double square = fall * fall;
    boolean converges =
        fall < GEOMETRIC
            && (square <= gain
                || (4 * last <= SampledParts.MOST && square * square * square <= gain)
                || fall < GEOMETRIC * GEOMETRIC);
    return converges
        || (tail > Refiner.NOISE * Math.abs(values[last / 2]) && 4 * turns(values) > last);
  }

  /** Returns how often values turn from rising to falling, or back. */
  static int turns(double[] values) {
    int turns = 0;
    for (int j = 1; j + 1 < values.length; j++) {
      turns += (values[j] - values[j - 1]) * (values[j + 1] - values[j]) < 0 ? 1 : 0;
    }
    return turns;
  }
}
