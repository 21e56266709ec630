package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.nearquad.Nearquad;
import io.github.nearquad.PreciseRule;
import io.github.nearquad.PreciseWeight;
import io.github.nearquad.Rule;
import io.github.nearquad.Scheme;
import io.github.nearquad.Weight;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.WeightFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rules against closed-form moments, in logarithms so that neither side overflows. */
class ExactnessTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          laguerre-bessel:nu=0.9,alpha=0.1,c=0.1   | 1     | 1e-13
          laguerre-bessel:nu=0.9,alpha=0.1,c=0.1   | 80    | 1e-12
          laguerre-bessel:nu=0.9,alpha=0.1,c=0.1   | 2000  | 1e-10
          laguerre-bessel:nu=0,alpha=-0.95,c=0.001 | 2000  | 1e-10
          laguerre-bessel:nu=50,alpha=20,c=100     | 2000  | 1e-10
          laguerre-bessel:nu=0.9,alpha=0.1,c=0.1   | 10000 | 1e-10
          laguerre:alpha=1                         | 400   | 1e-11
          laguerre:alpha=-0.9                      | 7094  | 1e-10
          laguerre:alpha=180                       | 6      | 1e-12
          hermite                                  | 2000  | 1e-10
          jacobi:alpha=-0.9,beta=5                 | 10000 | 1e-10
          jacobi:alpha=600,beta=601                | 12    | 1e-12
          jacobi:alpha=250,beta=170                | 200   | 1e-11
          """)
  void ruleReproducesEveryMomentUpToDegreeTwoNMinusOne(String spec, int n, double tolerance) {
    assertThat(worstError(spec, n)).isLessThan(tolerance);
  }

  @Test
  void preciseRuleHasItsClosedForm() {
    PreciseRule rule = NEARQUAD.weight("laguerre").precise(60).rule(2, Scheme.gauss());
    BigDecimal two = BigDecimal.valueOf(2);
    BigDecimal root = two.sqrt(new MathContext(70));
    assertThat(rule.nodes().get(0)).isEqualTo(two.subtract(root, new MathContext(60)));
    assertThat(rule.weights().get(0))
        .isEqualTo(two.add(root).divide(two.pow(2), new MathContext(60)));
  }

  @Test
  void preciseKernelRuleReproducesTheCoreMoments() {
    PreciseWeight weight = NEARQUAD.weight("laguerre-bessel:nu=1,c=2").precise(50);
    PreciseRule rule = weight.kernelRule(8, Scheme.gauss());
    List<BigDecimal> core = weight.moments(16).core();
    for (int k = 0; k < 16; k++) {
      BigDecimal sum = BigDecimal.ZERO;
      for (int i = 0; i < 16; i++) {
        sum = sum.add(rule.weights().get(i).multiply(rule.nodes().get(i).pow(k)));
      }
      assertThat(sum).isCloseTo(core.get(k), within(core.get(k).abs().scaleByPowerOfTen(-45)));
    }
  }

  private static double worstError(String spec, int n) {
    Weight weight = NEARQUAD.weight(spec);
    Rule rule = weight.rule(n);
    Real[] moments = powerMoments(weight, 2 * n);
    double[] logNodes = Arrays.stream(rule.nodes()).map(x -> Math.log(Math.abs(x))).toArray();
    double worst = 0;
    for (int k = 0; k < 2 * n; k++) {
      // An odd moment of an even weight is zero, so it is measured against the one before.
      double logScale = moments[moments[k].signum() == 0 ? k - 1 : k].logAbs();
      double sum = 0;
      for (int i = 0; i < n; i++) {
        double log = rule.logWeight(i) + k * logNodes[i] - logScale;
        sum += log < -50 ? 0 : Math.exp(log) * (k % 2 == 1 && rule.node(i) < 0 ? -1 : 1);
      }
      worst = Math.max(worst, Math.abs(sum - moments[k].signum()));
    }
    return worst;
  }

  private static Real[] powerMoments(Weight weight, int count) {
    String[] spec = (weight + ":").split(":", -1);
    WeightFunction family =
        NEARQUAD.weightFunctions().stream()
            .filter(each -> each.name().equals(spec[0]))
            .findFirst()
            .orElseThrow();
    Arguments arguments = Arguments.parse(family, spec[1]);
    MomentSource source =
        NEARQUAD.momentSources().stream()
            .filter(each -> each.serves(arguments))
            .findFirst()
            .orElseThrow();
    return source.power(weight.kernel(), source.core(arguments, count, Precision.ofDigits(200)));
  }
}
