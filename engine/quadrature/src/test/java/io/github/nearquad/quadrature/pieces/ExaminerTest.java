package io.github.nearquad.quadrature.pieces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every reader relies on: the pieces adjoin, and their polynomials are the function. */
class ExaminerTest {
  private static final Plain READER = new Plain(Plain.FIXED, 1e-13);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cos(20*x)+1/(2.1-x)",
        "abs(x-0.7)",
        "floor(3*x)",
        "x^-0.5*(1+x)",
        "log(2-x)",
        "(x>0.61)*(x<0.612)",
        "1/(1e-6+(x-1.3)^2)/1000"
      })
  void thePiecesAdjoinAndTheirPolynomialsAreWithinTheirErrors(String text) {
    Node formula = new Parser(text).parse();
    DoubleUnaryOperator exact = x -> Evaluation.careful(formula, x);
    for (Integrand f : List.of(Integrand.of(formula), Integrand.of(exact))) {
      double reached = 0;
      for (Piece piece : READER.pieces(f, 0, 2)) {
        Span span = piece.span();
        assertThat(span.lower()).isCloseTo(reached, within(1e-15));
        reached = span.upper();
        if (piece.shape() instanceof Polynomial polynomial && span.length() > 1e-6) {
          assertThat(meanError(polynomial, exact))
              .as("%s", span)
              .isLessThan(10 * piece.error() + 1e-13);
        } else if (span.length() > 1e-6) {
          assertThat(piece.logSize()).as("%s", span).isLessThan(Math.log(1e-13));
        }
      }
      assertThat(reached).isCloseTo(2, within(1e-15));
    }
  }

  private static double meanError(Polynomial polynomial, DoubleUnaryOperator exact) {
    Span span = polynomial.span();
    return new Random(6)
        .doubles(20, 0.01, 0.99)
        .map(
            share -> {
              double distance = span.distance(2 * share - 1);
              double value =
                  polynomial.panel().at(polynomial.values()[0], share)
                      * Math.exp(polynomial.logUnit());
              return Math.abs(
                  value - 2 * span.slope(distance) * exact.applyAsDouble(span.x(distance)));
            })
        .average()
        .orElseThrow();
  }

  @Test
  void eachComponentHasItsOwnIntegralAndItsOwnNoise() {
    Integrand.Batch three =
        x ->
            new double[][] {
              Arrays.stream(x).map(Math::exp).toArray(),
              Arrays.stream(x).map(each -> 1e-20 * each).toArray(),
              Arrays.stream(x).map(each -> Math.abs(each - 0.25)).toArray()
            };
    List<Piece> pieces = READER.pieces(new Integrand(Node.ONE, three), 0, 1);
    double[] exact = {Math.E - 1, 0.5e-20, 5.0 / 16};
    for (int k = 0; k < exact.length; k++) {
      int component = k;
      assertThat(pieces.stream().mapToDouble(piece -> piece.value().get(component)).sum())
          .isCloseTo(exact[k], withinPercentage(1e-10));
    }
    Components noise = ((Polynomial) pieces.get(0).shape()).noise();
    assertThat(noise.get(1)).isPositive().isLessThan(1e-19 * noise.get(0));
  }

  @Test
  void aPowerLawHoldsTheIntegralOfASliverWithinItsError() {
    Random random = new Random(7);
    for (int trial = 0; trial < 200; trial++) {
      double p = random.nextDouble(-0.99, 2);
      double length = Math.pow(10, -random.nextDouble(1, 12));
      Sampler sampler =
          new Sampler(WeightedIntegrand.of(Integrand.of(x -> Math.pow(x, p) * (1 + x))));
      Piece piece =
          new MeasuredEnds(sampler, READER).piece(new Span(Anchor.ZERO, 1, 0, length), false);
      double exact = Math.pow(length, p + 1) / (p + 1) + Math.pow(length, p + 2) / (p + 2);
      assertThat(piece.value().get(0)).isCloseTo(exact, within(3 * piece.error() + 1e-13 * exact));
    }
  }
}
