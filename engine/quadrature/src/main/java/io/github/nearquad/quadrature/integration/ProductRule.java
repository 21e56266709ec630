package io.github.nearquad.quadrature.integration;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.CompensatedSum;
import io.github.nearquad.quadrature.pieces.ComplexNumber;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.pieces.Span;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Integrates a piece against a kernel's wave. The wave is sampled as finely as it needs, so its
 * oscillation costs no values of f.
 */
final class ProductRule {
  private static final int SAMPLE_BUDGET = 20_000_000;
  private static final double PHASE_PER_PANEL = 32;

  private final @Nullable Oscillation oscillation;
  private final double omega;
  private int budget = SAMPLE_BUDGET;

  ProductRule(Weighting weight) {
    oscillation = weight.oscillation().orElse(null);
    omega = oscillation == null ? 0 : oscillation.frequency();
  }

  PieceIntegral integrate(Piece piece) {
    if (piece instanceof Piece.Fitted fitted) {
      return oscillation != null ? new Oscillating(fitted, oscillation).term() : plain(fitted);
    }
    Span span = piece.span();
    double power =
        oscillation == null || span.isEndless()
            ? 0
            : oscillation.powerAt().applyAsDouble(span.anchor().value());
    double wave = oscillation != null && !span.isEndless() ? oscillation.at(span.x(span.far())) : 1;
    if (!(piece instanceof PowerLaw law)) {
      boolean small = power > 0 && omega * span.far() < 1 && Double.isFinite(piece.logError());
      return PieceIntegral.unknown(
          piece, piece.logError() + (small ? Math.min(0, Math.log(3 * Math.abs(wave))) : 0));
    }
    double turn = oscillation == null ? 0 : (omega == 0 ? 1 : omega) * span.far();
    PowerLaw.Product product = law.times(power, wave, turn);
    double size = product.value().abs();
    return new PieceIntegral(
        piece,
        product.value(),
        law.logUnit(),
        law.logUnit() + Math.log(product.error()),
        4 * EPSILON * size,
        size);
  }

  private static PieceIntegral plain(Piece.Fitted piece) {
    double[][] parts = piece.parts();
    double magnitude = 0;
    for (double[] part : parts) {
      for (int j = 0; j < part.length; j++) {
        magnitude += LegendrePanel.SHORT.weight(j) * Math.abs(part[j]);
      }
    }
    ComplexNumber value =
        new ComplexNumber(
            LegendrePanel.SHORT.integral(parts[0]),
            parts.length > 1 ? LegendrePanel.SHORT.integral(parts[1]) : 0);
    double rounding = 6 * EPSILON * magnitude + Math.min(piece.noise(), piece.deviation());
    return new PieceIntegral(piece, value, piece.logUnit(), piece.logError(), rounding, magnitude);
  }

  /** The sums over the panels of one piece. */
  private final class Oscillating {
    final LegendrePanel rule = LegendrePanel.longer();
    final Piece.Fitted piece;
    final Oscillation factor;
    final double[][] series;
    final CompensatedSum[] sums = {new CompensatedSum(), new CompensatedSum()};
    double peak;
    double mass;
    double magnitude;

    /** Rounding in x differs from point to point, so it adds in squares. */
    double scatter;

    Oscillating(Piece.Fitted piece, Oscillation factor) {
      this.factor = factor;
      this.piece = piece;
      series =
          Arrays.stream(piece.parts())
              .map(LegendrePanel.SHORT::coefficients)
              .toArray(double[][]::new);
    }

    PieceIntegral term() {
      if (piece.largest() > 0) {
        spend(omega * piece.span().length() / PHASE_PER_PANEL, 0);
        add(-1, 1);
      }
      return new PieceIntegral(
          piece,
          new ComplexNumber(sums[0].value(), sums[1].value()),
          piece.logUnit(),
          piece.logUnit() + Math.log(piece.deviation() * mass),
          EPSILON * (12 * magnitude + 2 * Math.sqrt(scatter)) + piece.noise() * mass,
          magnitude);
    }

    void spend(double panelsAhead, int points) {
      budget -= points;
      if (!(panelsAhead * rule.size() <= budget)) {
        throw new Refusal.OutOfReach(
            "the weight varies too fast to sample: it needs more points than the limit allows");
      }
    }

    void add(double from, double to) {
      Span span = piece.span();
      double half = (to - from) / 2;
      double[] t = new double[rule.size()];
      double[] wave = new double[t.length];
      boolean resolved = omega * (span.distance(to) - span.distance(from)) <= PHASE_PER_PANEL;
      if (resolved) {
        spend(0, t.length);
        Arrays.setAll(t, j -> from + half * (1 + rule.node(j)));
        Arrays.setAll(wave, j -> factor.at(span.x(span.distance(t[j]))));
        double noise = 1e-9 + 100 * EPSILON * omega * Math.abs(span.x(span.distance(to)));
        double size = Math.max(Doubles.max(wave), -Doubles.min(wave));
        peak = Math.max(peak, size);
        resolved = rule.tail(wave) <= Math.max(noise * size, EPSILON * peak / half) + TINY;
      }
      if (!resolved) {
        add(from, from + half);
        add(from + half, to);
        return;
      }
      double phase = omega * Math.abs(span.x(span.distance(to)));
      for (int j = 0; j < t.length; j++) {
        double share = half * rule.weight(j) * wave[j];
        mass += Math.abs(share);
        for (int p = 0; p < series.length; p++) {
          double term = share * LegendrePanel.SHORT.sum(series[p], t[j]);
          sums[p].add(term);
          magnitude += Math.abs(term);
          scatter += term * phase * term * phase;
        }
      }
    }
  }
}
