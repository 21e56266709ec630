package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.quadrature.pieces.ComplexNumber;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a span's polynomial against a kernel's wave. The wave is sampled as finely as it
 * needs, so its oscillation costs no values of f.
 */
final class WaveProduct {
  /** So many values of the wave take a few seconds. */
  private static final int SAMPLE_BUDGET = 20_000_000;

  /**
   * 48 nodes interpolate a wave across this phase, and integrate it times a polynomial of this
   * degree.
   */
  private static final double PHASE_PER_PANEL = 32;

  private static final int DEGREE_PER_PANEL = 16;

  /**
   * A wave's last coefficients may be this share of it, since the Gauss rule squares them, and a
   * hundred times the rounding of its phase.
   */
  private static final double RESOLVED = 1e-9;

  private static final double PHASE_NOISE = 100 * EPSILON;

  /** The rounding of a term: the wave's few ulps, the series, and the weight. */
  private static final double ROUNDING = 12 * EPSILON;

  private final Oscillation wave;
  private int budget = SAMPLE_BUDGET;

  WaveProduct(Oscillation wave) {
    this.wave = wave;
  }

  /** Returns the part for a polynomial's values, its error and its noise. */
  Part times(
      PanelValues samples,
      double[][] values,
      double error,
      double noise,
      Part.@Nullable Step next) {
    Sums sums =
        new Sums(
            samples.span,
            Arrays.stream(values).map(samples.panel::coefficients).toArray(double[][]::new));
    double panelsAhead = wave.frequency() * samples.span.length() / PHASE_PER_PANEL;
    if (Arrays.stream(values).allMatch(part -> Doubles.max(part) == 0 && Doubles.min(part) == 0)) {
      return Part.bounded(samples.span, Double.NEGATIVE_INFINITY, Caveat.Basis.WEIGHTED, null);
    }
    spend(panelsAhead, 0);
    int count = samples.degree() / DEGREE_PER_PANEL;
    for (int k = 0; k < count; k++) {
      sums.add((double) k / count, (k + 1.0) / count);
    }
    return new Part(
        samples.span,
        new ComplexNumber(sums.parts[0].value(), sums.parts[1].value()),
        sums.magnitude,
        error * sums.mass,
        ROUNDING * sums.magnitude + 2 * EPSILON * Math.sqrt(sums.scatter) + noise * sums.mass,
        samples.logUnit,
        Caveat.Basis.WEIGHTED,
        next);
  }

  private void spend(double panelsAhead, int points) {
    budget -= points;
    if (!(panelsAhead * LegendrePanel.longer().size() <= budget)) {
      throw new Refusal.OutOfReach(
          "the weight varies too fast to sample: it needs more points than the limit allows");
    }
  }

  /** The sums over the panels of one span. */
  private final class Sums {
    final LegendrePanel rule = LegendrePanel.longer();
    final Span span;
    final double[][] series;
    final CompensatedSum[] parts = {new CompensatedSum(), new CompensatedSum()};
    double peak;
    double mass;
    double magnitude;

    /** Rounding in x differs from point to point, so it adds in squares. */
    double scatter;

    Sums(Span span, double[][] series) {
      this.span = span;
      this.series = series;
    }

    /** Adds the stretch between two shares of the span. */
    void add(double from, double to) {
      double width = to - from;
      double[] shares = new double[rule.size()];
      double[] values = new double[shares.length];
      double phase = wave.frequency() * Math.abs(span.x(span.distance(2 * to - 1)));
      boolean resolved =
          wave.frequency() * (span.distance(2 * to - 1) - span.distance(2 * from - 1))
              <= PHASE_PER_PANEL;
      if (resolved) {
        spend(0, shares.length);
        Arrays.setAll(shares, j -> from + width * rule.share(j));
        Arrays.setAll(
            values,
            j ->
                wave.at(
                    span.x(
                        span.isLogarithmic()
                            ? span.distance(2 * shares[j] - 1)
                            : span.near() + span.length() * shares[j])));
        double size = Math.max(Doubles.max(values), -Doubles.min(values));
        peak = Math.max(peak, size);
        resolved =
            rule.tail(values)
                <= Math.max((RESOLVED + PHASE_NOISE * phase) * size, EPSILON * peak / width) + TINY;
      }
      if (!resolved) {
        add(from, from + width / 2);
        add(from + width / 2, to);
        return;
      }
      for (int j = 0; j < shares.length; j++) {
        double share = width / 2 * rule.weight(j) * values[j];
        mass += Math.abs(share);
        for (int p = 0; p < series.length; p++) {
          double term = share * ChebyshevPanel.sum(series[p], shares[j]);
          parts[p].add(term);
          magnitude += Math.abs(term);
          scatter += term * phase * term * phase;
        }
      }
    }
  }
}
