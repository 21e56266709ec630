package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.pieces.Refiner;
import io.github.nearquad.quadrature.pieces.Sampler;
import io.github.nearquad.quadrature.pieces.Span;
import io.github.nearquad.quadrature.pieces.SpanValues;

/**
 * Tells why code's value next to an anchor is not what its other values lead to. It may have a
 * feature there. Or it cancels, as (1 − cos x) / x² does, and then those other values know better.
 */
final class EndNoise {
  /**
   * The end is to blame if leaving it out gains this factor, and a probe is off once it misses by
   * this many times what is left.
   */
  private static final double CLEARLY = 1000;

  /** Each probe is this many times nearer than the last. */
  private static final double STEP = 4;

  /**
   * Over steps of this share of the distance, a feature's third difference is a billionth of it,
   * and that of noise is as large as the noise.
   */
  private static final double CLUSTER = 1e-3;

  private EndNoise() {}

  /** Returns whether the first thing that shows on the way to an end of a linear span is noise. */
  static boolean isAt(Sampler sampler, PanelValues samples, double[] values, int end) {
    double[] without = values.clone();
    without[end] = samples.panel.atEnd(values, end);
    double tail = samples.panel.tail(without) + EPSILON * Math.abs(without[end]);
    if (!(tail < Refiner.NOISE * Math.abs(without[end])
        && CLEARLY * tail < samples.panel.tail(values))) {
      return false;
    }
    double[] series = samples.panel.coefficients(without);
    Span span = samples.span;
    for (double share = samples.panel.share(1) / STEP; share > EPSILON; share /= STEP) {
      double[] offsets = new double[4];
      for (int j = 0; j < offsets.length; j++) {
        double near = share * (1 + CLUSTER * j);
        offsets[j] = span.length() * (end == 0 ? near : 1 - near);
      }
      SpanValues at =
          sampler.at(
              new Sampler.Places(span, 0, offsets, false), samples.branch, Sampler.Width.ANY);
      double[] f = at.parts()[0];
      double scale = Elementary.timesExp(span.length(), at.logUnit() - samples.logUnit);
      double miss =
          Math.abs(f[0] * scale - ChebyshevPanel.sum(series, end == 0 ? share : 1 - share));
      if (!(miss <= CLEARLY * tail)) {
        return Math.abs(f[0] - 3 * f[1] + 3 * f[2] - f[3]) * scale > miss / Math.sqrt(CLEARLY)
            && miss < Math.abs(without[end]) / CLEARLY;
      }
    }
    return false;
  }
}
