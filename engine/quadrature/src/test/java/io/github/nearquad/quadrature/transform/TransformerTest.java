package io.github.nearquad.quadrature.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.source.Integrand;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TransformerTest {
  private static final Transformer COSINE =
      new Transformer(
          new WaveShape(Math::cos, 0, 0, Optional.of(Builtin.COS.of(Node.x()))),
          BigDecimal.ZERO,
          BigDecimal.ZERO);
  private static final Accuracy ACCURACY = new Accuracy(1e-10, 0);

  @Test
  void anExponentialAndABoxAreWithinTheirEstimates() {
    Random random = new Random(8);
    for (int trial = 0; trial < 20; trial++) {
      double a = random.nextInt(1, 5000) / 1000.0;
      double[] radii = random.doubles(5, -4, 4).map(Math::exp).toArray();
      assertWithinEstimates(
          COSINE.of(Integrand.of((double x) -> Math.exp(-a * x)), List.of(), radii, ACCURACY),
          radii,
          r -> a / (a * a + r * r));
      assertWithinEstimates(
          COSINE.of(
              Integrand.of(new Parser("(1-sign(x-" + a + "))/2").parse()),
              List.of(),
              radii,
              ACCURACY),
          radii,
          r -> Math.sin(a * r) / r);
    }
  }

  @Test
  void aMatrixGivesTheSameForASmoothFunction() {
    double[] radii = IntStream.range(0, 200).mapToDouble(i -> Math.exp(i / 50.0 - 2)).toArray();
    TransformMatrix matrix = new TransformMatrix(COSINE, radii, ACCURACY);
    assertWithinEstimates(
        matrix.apply(Arrays.stream(matrix.nodes()).map(x -> Math.exp(-x)).toArray()),
        radii,
        r -> 1 / (1 + r * r));
  }

  @Test
  void aTableIsInterpolatedWithinItsError() {
    double[] x = IntStream.range(0, 200).mapToDouble(i -> Math.exp(i / 25.0 - 5)).toArray();
    TableInterpolant table =
        new TableInterpolant(x, Arrays.stream(x).map(at -> 1 / (1 + at * at)).toArray());
    new Random(9)
        .doubles(200, -5, 2.9)
        .map(Math::exp)
        .forEach(
            at ->
                assertThat(table.at(at))
                    .isCloseTo(1 / (1 + at * at), within(table.error(table.interval(at)) + 1e-14)));
  }

  private static void assertWithinEstimates(
      TransformResult result, double[] radii, DoubleUnaryOperator exact) {
    for (int i = 0; i < radii.length; i++) {
      assertThat(result.errors()[i]).isLessThan(1e-4);
      assertThat(result.real()[i])
          .isCloseTo(exact.applyAsDouble(radii[i]), within(result.errors()[i] + 1e-15));
    }
  }
}
