package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Tolerance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A callback that plainly diverges is called so, and no finite integral is. */
class DivergenceTest {
  private static final Nearquad NEARQUAD = Nearquad.load();

  private static Integral<Double> integrate(String on, String text) {
    Formula f = Formula.parse(text);
    return on.contains(",") && !on.contains(":")
        ? NEARQUAD.integrate(x -> f.applyAsDouble(x), Interval.parse(on), Tolerance.DEFAULT)
        : NEARQUAD.weight(on).integrate(x -> f.applyAsDouble(x));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          laguerre                 | exp(2*x)
          laguerre                 | exp(x)
          laguerre                 | x^2*cosh(2*x)/(1+x)
          laguerre                 | 1/x
          laguerre                 | -1/x^2
          laguerre-bessel:nu=0,c=1 | 1/x
          hermite                  | exp(2*x^2)
          jacobi                   | 1/(1-x)
          0,1                      | 1/x^2
          0,1                      | x^-3
          0,1                      | log(x)/x^2
          0,1                      | exp(1/x)
          0,1                      | 1/(x-0.3)^2
          0,pi/2                   | tan(x)
          0,inf                    | exp(x)
          0,inf                    | x^20
          """)
  void aPlainDivergenceIsNamed(String on, String text) {
    assertThat(integrate(on, text).status()).isEqualTo(Integral.Status.DIVERGENT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          normal:sd=30       | exp(x)
          normal:sd=1000     | exp(x)
          laguerre           | exp(x)/(1+x^2)
          laguerre:c=1.00001 | x^3*exp(x)
          laguerre           | exp(2*x^0.95)
          laguerre           | if(x<800,exp(2*x),0)
          0,1                | 1/(x+1e-280)
          0,1                | 1/(x^2+1e-40)
          0,1                | 1/(1-x+1e-14)
          0,1                | x^-0.999
          """)
  void aFiniteIntegralIsNot(String on, String text) {
    assertThat(integrate(on, text).status()).isNotEqualTo(Integral.Status.DIVERGENT);
  }
}
