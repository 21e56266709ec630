package io.github.nearquad.quadrature.pieces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NoiseTest {
  private static double level(DoubleUnaryOperator f, double x) {
    Sampler sampler = new Sampler(WeightedIntegrand.of(Integrand.of(f)));
    return new Noise(
            sampler,
            new Span(Anchor.ZERO, 1, 0, 10),
            Node.ONE,
            new double[] {x},
            new double[] {1e-3})
        .level(0);
  }

  @Test
  void aSmoothFunctionShowsOnlyItsRounding() {
    assertThat(level(Math::exp, 1)).isLessThan(1e-15);
  }

  @Test
  void whiteNoiseShowsItsStandardDeviation() {
    Random random = new Random(4);
    double mean =
        IntStream.range(0, 500)
            .mapToDouble(k -> level(x -> Math.exp(x) + 1e-8 * random.nextGaussian(), 1))
            .average()
            .orElseThrow();
    assertThat(mean).isBetween(0.7e-8, 1.4e-8);
  }

  @Test
  void aNoisyEndIsContinuedByPolynomialsThatAreTheTrueFunction() {
    List<Piece> pieces =
        new Plain(Plain.FIXED, 1e-13)
            .pieces(Integrand.of((double x) -> (1 - Math.cos(x)) / (x * x)), 0, 1);
    assertThat(pieces)
        .filteredOn(piece -> piece.span().upper() < 1e-8 && piece.shape() instanceof Polynomial)
        .isNotEmpty()
        .allSatisfy(
            piece ->
                assertThat(piece.value().get(0) / piece.span().length())
                    .isCloseTo(0.5, within(1e-8)));
  }
}
