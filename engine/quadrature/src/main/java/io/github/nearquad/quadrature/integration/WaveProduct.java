package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.quadrature.pieces.Basis;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.pieces.Shape;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Span;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Integrates a span's polynomial against a kernel's wave. The wave is sampled as finely as it
 * needs, so its oscillation costs no values of f.
 */
final class WaveProduct {
  /** So many values of the wave take a few seconds. */
  private static final int SAMPLE_BUDGET = 20_000_000;

  /** 48 nodes interpolate a wave across this phase. */
  private static final double PHASE_PER_PANEL = 32;

  /** They integrate such a wave times a polynomial of this degree. */
  private static final int DEGREE_PER_PANEL = 16;

  /** A wave's last coefficients may be this share of it, since the Gauss rule squares them. */
  private static final double RESOLVED = 1e-9;

  /** They may also be a hundred times the rounding of its phase. */
  private static final double PHASE_NOISE = 100 * EPSILON;

  /** The rounding of a term beyond that of the polynomial: the wave's few ulps and the series. */
  private static final double ROUNDING = 8 * EPSILON;

  private final Oscillation wave;
  private int budget = SAMPLE_BUDGET;

  WaveProduct(Oscillation wave) {
    this.wave = wave;
  }

  /** Returns a piece times the wave. A mere bound holds as it is, since the wave is at most 1. */
  Piece times(Piece piece) {
    Span span = piece.span();
    if (piece.shape() instanceof Shape.End) {
      double turn = (wave.frequency() == 0 ? 1 : wave.frequency()) * span.far();
      double atEdge = span.isEndless() ? 0 : wave.at(span.x(span.far()));
      boolean isPower = wave.powerAt().applyAsDouble(span.anchor().value()) != 0;
      return piece.timesWave(atEdge, turn, isPower ? Math.abs(atEdge) : 1);
    }
    return piece.shape() instanceof Polynomial polynomial && polynomial.largest() > 0
        ? times(piece, polynomial)
        : piece;
  }

  private Piece times(Piece piece, Polynomial polynomial) {
    Span span = piece.span();
    Sums sums =
        new Sums(
            span,
            Arrays.stream(polynomial.values())
                .map(polynomial.panel()::coefficients)
                .toArray(double[][]::new));
    double panelsAhead = wave.frequency() * span.length() / PHASE_PER_PANEL;

    spend(panelsAhead, 0);
    int count = polynomial.panel().degree() / DEGREE_PER_PANEL;
    for (int k = 0; k < count; k++) {
      sums.add((double) k / count, (k + 1.0) / count);
    }
    return new Piece(
        span,
        polynomial,
        new Components(Arrays.stream(sums.parts).mapToDouble(CompensatedSum::value).toArray()),
        sums.magnitude,
        piece.error() * sums.mass,
        ROUNDING * sums.magnitude
            + 2 * EPSILON * Math.sqrt(sums.scatter)
            + piece.rounding() * sums.mass,
        piece.logUnit(),
        piece.basis() == Basis.NOISY ? Basis.NOISY : Basis.WEIGHTED,
        piece.next());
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
    final CompensatedSum[] parts;
    double peak;
    double mass;
    double magnitude;

    /** Rounding in x differs from point to point, so it adds in squares. */
    double scatter;

    Sums(Span span, double[][] series) {
      this.span = span;
      this.series = series;
      parts =
          Stream.generate(CompensatedSum::new).limit(series.length).toArray(CompensatedSum[]::new);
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
