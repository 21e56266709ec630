package io.github.nearquad.app;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DigitsCommandTest {
  @Test
  void theValueHasItsDigits() {
    Run run = Run.of("integrate 1/sqrt(1-x^2) --on -1,1 --digits 30 --prove --format csv");
    assertThat(run.status()).isZero();
    assertThat(run.column("value")).containsExactly("3.14159265358979323846264338328");
    assertThat(run.column("proved")).containsExactly("true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "laguerre-bessel:nu=0.9,alpha=0.1,c=0.1 exp(-0.5*x) --prove | 0 | ''",
        "erf(a*x) --on 0,1 --with a=1,2 --prove | 0 | ''",
        "cos(x)^60*cos(60*x) --on 0,pi | 3 | --digits",
        "sin(x) --on -1,1 --digits 20 | 3 | 0 to within",
        "sin(x) --on -1,1 --digits 20 --abs-tol 1e-30 | 0 | ''",
        "sin(x)/x --on 0,inf --digits 20 | 3 | without end",
        "x --on 0,1 --digits 1001 | 2 | 1000",
        "x --on 0,1 --digits 20 --tol 1e-3 | 2 | excludes"
      })
  void theStatusAndMessageSayWhatWasReached(String arguments, int status, String message) {
    Run run = Run.of("integrate " + arguments);
    assertThat(run.status()).as(run.err()).isEqualTo(status);
    assertThat(run.err()).contains(message);
  }
}
