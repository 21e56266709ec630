package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.numerics.classical.LobattoPanel;

/** How the coefficients of an unresolved polynomial fall, and where its values are roughest. */
public final class Roughness {
  /**
   * The values are rough in one place if that is this many times as rough as their mean. It bears
   * on speed alone.
   */
  private static final double LOCAL = 2.5;

  /**
   * At a kink, the coefficients fall to a quarter when the degree doubles, and by chance further. A
   * fall to less than this is taken to be geometric.
   */
  private static final double GEOMETRIC = 0.06;

  /** A swing below this share of the last coefficients is not what makes them large. */
  private static final double RIPPLE = 0.01;

  private final LobattoPanel panel;
  private final double tail;

  /** The component with the largest tail. */
  private final double[] values;

  /** The last coefficients over those at half the degree. */
  private final double fall;

  private int peak = -1;
  private boolean standsOut;

  Roughness(Polynomial polynomial) {
    panel = polynomial.panel();
    int roughest = 0;
    for (int k = 1; k < polynomial.values().length; k++) {
      roughest = polynomial.tail().get(k) > polynomial.tail().get(roughest) ? k : roughest;
    }
    values = polynomial.values()[roughest];
    tail = polynomial.tail().get(roughest);
    fall = tail / panel.tailAtHalf(values);
  }

  /** Returns whether the coefficients fall as those of an analytic function do. */
  boolean isGeometric() {
    return fall < GEOMETRIC;
  }

  /**
   * Returns whether a higher degree is likely to do. Each doubling squares the fall.
   *
   * @param gain the factor by which the error must shrink
   * @param doublings how often the degree can still be doubled
   */
  boolean convergesWithin(double gain, int doublings) {
    double square = fall * fall;
    return isGeometric()
        && (square <= gain
            || (doublings > 1 && square * square * square <= gain)
            || fall < GEOMETRIC * GEOMETRIC);
  }

  /** Returns whether the values swing nearly as fast as the points can follow. */
  boolean swings() {
    return 4 * turns(values, RIPPLE * tail) > panel.degree();
  }

  /**
   * Returns how often some values turn from rising to falling, or back.
   *
   * @param least a step below this is no rise or fall
   */
  public static int turns(double[] values, double least) {
    int turns = 0;
    for (int j = 1; j + 1 < values.length; j++) {
      double before = values[j] - values[j - 1];
      double after = values[j + 1] - values[j];
      boolean counts = Math.max(Math.abs(before), Math.abs(after)) > least;
      turns += counts && Math.signum(before) * Math.signum(after) < 0 ? 1 : 0;
    }
    return turns;
  }

  /** Returns the index of the roughest point. */
  int peak() {
    if (peak < 0) {
      double[] rough = panel.roughness(panel.lastCoefficients(values));
      double total = 0;
      peak = 0;
      for (int j = 0; j < rough.length; j++) {
        peak = rough[j] > rough[peak] ? j : peak;
        total += rough[j];
      }
      standsOut = rough[peak] * panel.degree() > LOCAL * total;
    }
    return peak;
  }

  /** Returns whether the other points are far smoother than the roughest. */
  boolean standsOut() {
    return peak() >= 0 && standsOut;
  }
}
