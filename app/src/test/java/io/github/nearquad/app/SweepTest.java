package io.github.nearquad.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
  @TempDir Path folder;

  @Test
  void thePapersIntegralIsSweptOverEveryCombinationAndDrawn() {
    Path plot = folder.resolve("sweep.png");
    Run run =
        Run.of(
            "integrate laguerre-bessel:nu=0,c=c exp(-a*x) --with c=0.1,1 --with a=0.5:3:50 --format csv --plot %s",
            plot);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out())
        .startsWith("c,a,value,evaluations,error_estimate,converged,method")
        .hasLineCount(101);
    double[] a = run.numbers("a");
    double[] c = run.numbers("c");
    double[] values = run.numbers("value");
    for (int row = 0; row < 100; row++) {
      assertThat(values[row]).isCloseTo(1 / Math.hypot(a[row] + c[row], 1), withinPercentage(1e-8));
    }
    assertThat(plot).isNotEmptyFile();
  }

  @Test
  void aNameMayStandInAnEndOrInAFormulaAsTheWeight() {
    Run run =
        Run.of(
            "integrate theta^k theta --on 0,2*b --with b=1:100:3 --with k=1 --log --prove --format csv");
    assertThat(run.numbers("value"))
        .containsExactly(new double[] {8 / 3.0, 8e3 / 3, 8e6 / 3}, within(1e-4));
    assertThat(run.column("proved")).containsOnly("true");
  }

  @Test
  void rowsThatFailAreCountedAndHaveNoNan() {
    Run run = Run.of("integrate sqrt(x-a)/x^p --on 0,1 --with a=0,0.5 --with p=0,2 --format csv");
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.column("converged")).containsExactly("true", "false", "false", "false");
    assertThat(run.out()).doesNotContainIgnoringCase("nan");
    assertThat(run.err()).contains("3 of 4 rows", "a = 0.0, p = 2.0").hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ax --on 0,1 --with a=1 | unknown name",
        "x --on 0,1 --with a=1,2 | neither",
        "a*x --on 0,1 --with a | NAME=",
        "a*x --on 0,1 --with a=1,b | --with has 'b'",
        "a*x --on 0,1 --with a=1 --with a=2 | twice",
        "a*b*x --on 0,1 --with a=0:1:10000 --with b=0:1:10000 | limit",
        "lagerre a*x --with a=1,2 | unknown weight",
        "x --on 0,1 --plot a.png | need --with"
      })
  void aWrongSweepIsRefusedBeforeAnyRow(String line, String message) {
    Run run = Run.of("integrate " + line);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message);
  }

  @Test
  void aTableIsIntegratedWholeOrRowByRow() throws IOException {
    Path table =
        Run.file(
            folder,
            IntStream.rangeClosed(-20, 20)
                .mapToObj(k -> k / 10.0 + "," + Math.cos(k / 10.0))
                .collect(joining("\n", "t,v\n", "")));
    Run whole = Run.of("integrate --table %s 2*y --format csv", table);
    assertThat(whole.number("value", 0))
        .isCloseTo(4 * Math.sin(2), within(whole.number("error_estimate", 0)));
    Run rows =
        Run.of("integrate --table %s --cumulative --x-column t --column v --format csv", table);
    assertThat(rows.status()).isZero();
    assertThat(rows.number("value", 30)).isCloseTo(Math.sin(1) + Math.sin(2), within(1e-12));
  }
}
