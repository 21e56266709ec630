package io.github.nearquad.benchmarks;

import java.util.Arrays;
import java.util.List;

/** A filter as one would write it with care: no allocation, no complex class, no hypot. */
final class ScalarFilter implements Survey.Method {
  private final Filter.Tap[] taps;
  private final double omegaMu = 8e-7 * Math.PI * Math.PI * Survey.METER.coils().get(0).frequency();

  ScalarFilter(List<Filter.Tap> taps) {
    this.taps = taps.toArray(Filter.Tap[]::new);
  }

  @Override
  public void sound(double[] conductivities, double[] thicknesses, double[] readings) {
    Arrays.fill(readings, 0);
    for (Filter.Tap tap : taps) {
      double lambda = tap.wavenumber();
      double kappa = omegaMu * conductivities[thicknesses.length];
      double ur = realRoot(lambda, kappa);
      double ui = kappa / (2 * ur);
      double re = 0;
      double im = 0;
      for (int j = thicknesses.length - 1; j >= -1; j--) {
        double above = j < 0 ? 0 : omegaMu * conductivities[j];
        double vr = j < 0 ? lambda : realRoot(lambda, above);
        double vi = j < 0 ? 0 : above / (2 * vr);
        // Ψ = iδ / s², so (r + Ψ) / (1 + rΨ) = (r s² + iδ) / (s² + iδ r) takes one division.
        double sr = (ur + vr) * (ur + vr) - (ui + vi) * (ui + vi);
        double si = 2 * (ur + vr) * (ui + vi);
        double delta = above - kappa;
        double a = re * sr - im * si;
        double b = re * si + im * sr + delta;
        double c = sr - delta * im;
        double d = si + delta * re;
        double scale = (j < 0 ? 1 : Math.exp(-2 * vr * thicknesses[j])) / (c * c + d * d);
        double gr = (a * c + b * d) * scale;
        double gi = (b * c - a * d) * scale;
        double cos = j < 0 ? 1 : Math.cos(2 * vi * thicknesses[j]);
        double sin = j < 0 ? 0 : Math.sin(2 * vi * thicknesses[j]);
        re = gr * cos + gi * sin;
        im = gi * cos - gr * sin;
        kappa = above;
        ur = vr;
        ui = vi;
      }
      readings[2 * tap.coil()] += tap.weight() * re;
      readings[2 * tap.coil() + 1] += tap.weight() * im;
    }
  }

  private static double realRoot(double lambda, double kappa) {
    double square = lambda * lambda;
    return Math.sqrt((Math.sqrt(square * square + kappa * kappa) + square) / 2);
  }
}
