package io.github.nearquad.quadrature.pieces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.numerics.classical.LegendrePanel;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class FitterTest {
  @Test
  void aPolynomialsErrorIsWithinWhatItClaims() {
    Random random = new Random(6);
    LegendrePanel rule = LegendrePanel.SHORT;
    for (int trial = 0; trial < 200; trial++) {
      double omega = random.nextDouble(20);
      double pole = random.nextDouble(1.1, 3);
      DoubleUnaryOperator f = x -> Math.cos(omega * x) + 1 / (pole - x);
      Span span = new Span(Anchor.ZERO, 1, 0, 1);
      Piece.Fitted piece = (Piece.Fitted) fitter(f).polynomial(span, 0);
      double[] series = rule.coefficients(piece.parts()[0]);
      double error =
          random
              .doubles(100)
              .map(x -> Math.abs(rule.sum(series, span.t(x)) / span.slope(x) - f.applyAsDouble(x)))
              .average()
              .orElseThrow();
      assertThat(error).isLessThan(Math.exp(piece.logError()) + 1e-14);
    }
  }

  @Test
  void aPowerLawHoldsTheIntegralOfASliverWithinItsError() {
    Random random = new Random(7);
    for (int trial = 0; trial < 200; trial++) {
      double p = random.nextDouble(-0.99, 2);
      double length = Math.pow(10, -random.nextDouble(1, 12));
      PowerLaw law =
          (PowerLaw)
              fitter(x -> Math.pow(x, p) * (1 + x))
                  .powerLaw(new Span(Anchor.ZERO, 1, 0, length), true, 0);
      double exact = Math.pow(length, p + 1) / (p + 1) + Math.pow(length, p + 2) / (p + 2);
      assertThat(law.mass() * Math.exp(law.logUnit()))
          .isCloseTo(exact, within(3 * Math.exp(law.logError()) + 1e-13 * exact));
    }
  }

  private static Fitter fitter(DoubleUnaryOperator f) {
    return new Fitter(new Sampler(WeightedIntegrand.of(Integrand.of(f))), LegendrePanel.SHORT);
  }
}
