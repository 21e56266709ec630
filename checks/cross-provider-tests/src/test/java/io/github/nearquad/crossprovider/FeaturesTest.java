package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Tolerance;
import io.github.nearquad.Weight;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Features that lie between the nodes of any rule. */
class FeaturesTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          laguerre                       | exp(-x)+10000*exp(-10000*x)         | 1.49990000999900
          laguerre                       | max(x-0.005,0)                      | 0.995012479192682
          laguerre-bessel:nu=0,c=0.1     | 1-exp(-2000*x)                      | 0.994537215271230
          jacobi                         | 2+sign(x-0.999)                     | 2.002
          hermite                        | 1+exp(30*x-225)                     | 3.54490770181103
          laguerre-bessel:nu=1e-16,c=0.5 | 1                                   | 0.894427190999916
          """)
  void earlyAndFarFeaturesAreFoundInFormulasAndInCode(String spec, String text, double exact) {
    Formula f = Formula.parse(text);
    assertRight(NEARQUAD.weight(spec).integrate(f), exact, text);
    assertRight(NEARQUAD.weight(spec).integrate(x -> f.applyAsDouble(x)), exact, text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          hermite         | x*exp(x^2-(x-800)^2/2)/sqrt(2*pi) | 800
          laguerre:c=0.001| 1+exp(-((x-800)/10)^2)            | 1007.96434763393
          laguerre        | exp(x)/(1+x)^2                    | 1
          laguerre        | exp(x)/(1+x)^1.1                  | 10
          hermite         | exp(x^2)/(1+x^2)                  | 3.141592653589793
          jacobi          | abs(x-0.3)^-0.5                   | 3.953670903266427
          jacobi          | (1-x)^-0.99                       | 100.69555500567189
          jacobi          | sqrt(1-cos(x))                    | 0.6924976049824155
          laguerre        | floor(x)                          | 0.5819767068693265
          laguerre:c=0.01 | abs(sin(x))                       | 63.66084705368223
          laguerre        | (x-sin(x))/x^3                    | 0.1534264097200273
          """)
  void aFormulaMayOverflowCancelOrBeSingular(String spec, String text, double exact) {
    assertRight(NEARQUAD.weight(spec).integrate(Formula.parse(text)), exact, text);
  }

  /** A feature of width w at a, with its integral against e^(−cx) from a closed form. */
  private record Planted(String text, double integral) {
    static Planted of(int kind, double a, double w, double c) {
      double level = Math.exp(-c * a);
      double k = c * w;
      String u = "((x-" + a + ")/" + w + ")";
      double gauss = Math.exp(k * k / 4);
      return switch (kind) {
        case 0 -> new Planted(c + "*(1+sign(x-" + a + "))/2", level);
        case 1 ->
            new Planted(
                "max(0,1-abs" + u + ")/" + w, level * Math.pow(Math.sinh(k / 2) / (k / 2), 2));
        case 2 -> new Planted("exp(-" + u + "^2)/" + w, level * Math.sqrt(Math.PI) * gauss);
        case 3 -> new Planted("exp(-abs" + u + ")/" + w, level * 2 / (1 - k * k));
        case 4 -> new Planted(c + "*erfc(-" + u + ")/2", level * gauss);
        case 5 ->
            new Planted("1/cosh" + u + "^2/" + w, level * Math.PI * k / Math.sin(Math.PI * k / 2));
        case 6 -> new Planted("(1-sign(abs" + u + "-1))/" + w, level * 4 * Math.sinh(k) / k);
        case 7 -> new Planted("exp(-x/" + w + ")/" + w, 1 / (1 + k));
        default -> new Planted("exp(" + c + "*x-" + u + "^2)/" + w, Math.sqrt(Math.PI));
      };
    }
  }

  @Test
  void plantedFeaturesAreFoundInTheIntegrandAndInAFactor() {
    Random random = new Random(10);
    for (int trial = 0; trial < 90; trial++) {
      double c = Math.pow(10, -3 + 4 * random.nextDouble());
      double a = Math.pow(10, -5 + (trial % 9 == 8 ? 8 : 6) * random.nextDouble()) / c;
      double w = a * Math.pow(10, -6 + 4 * random.nextDouble());
      Planted feature = Planted.of(trial % 9, a, w, c);
      Formula f = Formula.parse(c + "+" + feature.text);
      double exact = 1 + feature.integral;
      Weight weight = NEARQUAD.weight("laguerre:c=" + c);
      assertRight(weight.integrate(f), exact, f.toString());
      assertThat(weight.times(f).recurrence(5).beta(0))
          .as(f.toString())
          .isCloseTo(exact, withinPercentage(1e-10));
    }
  }

  @Test
  void aCallbackMayMakeUpForTheWeightBetweenItsProbes() {
    for (double a = 30; a < 90; a += 1.7) {
      double centre = a;
      Integral<Double> integral =
          NEARQUAD
              .weight("laguerre")
              .integrate(x -> Math.abs(x - 1) + Math.exp(x - 15 - Math.pow(x - centre, 2)));
      assertRight(integral, 2 / Math.E + Math.sqrt(Math.PI) * Math.exp(-15), "a bump at " + a);
    }
  }

  @Test
  void aCallerCanNameTheBreakPointsOfCode() {
    Integral<Double> integral =
        NEARQUAD
            .weight("jacobi")
            .integrate(x -> x > 0.3 && x < 0.300001 ? 1e6 : 1, Tolerance.DEFAULT, 0.3, 0.300001);
    assertRight(integral, 2 + (1e6 - 1) * (0.300001 - 0.3), "a box");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1-2*exp(-((x-7)/1e-5)^2)", "500-x", "sqrt(x-1)"})
  void aFactorThatIsNegativeAnywhereIsRefused(String text) {
    assertThatThrownBy(() -> NEARQUAD.weight("laguerre").times(Formula.parse(text)).rule(3))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("at x = ");
  }

  /** From this size on, a tame factor is sampled as if it were code. */
  @Test
  void aLargeRuleOfATameFactorHasItsClosedForm() {
    Recurrence recurrence =
        NEARQUAD.weight("laguerre").times(Formula.parse("exp(x/2)")).recurrence(1000);
    assertThat(recurrence.alpha(999)).isCloseTo(2 * 1999, withinPercentage(1e-10));
    assertThat(recurrence.beta(999)).isCloseTo(4 * 999 * 999, withinPercentage(1e-10));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1+1e4*exp(x-((x-3.3)/1e-4)^2)", "1+exp(x-(x-3000)^2)"})
  void aSpikeOrAFarBumpIsNotTakenForTame(String text) {
    assertThat(NEARQUAD.weight("laguerre").times(Formula.parse(text)).recurrence(201).beta(0))
        .isCloseTo(1 + Math.sqrt(Math.PI), withinPercentage(1e-10));
  }

  private static void assertRight(Integral<Double> integral, double exact, String what) {
    assertThat(integral.converged()).as(what + ": " + integral).isTrue();
    assertThat(integral.value()).as(what).isCloseTo(exact, withinPercentage(1e-8));
  }
}
