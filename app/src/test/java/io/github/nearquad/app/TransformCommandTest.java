package io.github.nearquad.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransformCommandTest {
  @TempDir Path folder;

  @Test
  void aGaussianIsItsOwnHankelTransform() {
    Path plot = folder.resolve("plot.png");
    Run run =
        Run.of(
            "transform bessel:nu=0,alpha=1 exp(-x^2/2) --at 0.04:4:3 --format csv --plot %s", plot);
    assertThat(run.out()).startsWith("r,value,error_estimate,converged,evaluations");
    assertThat(run.number("r", 1)).isCloseTo(0.4, within(1e-15));
    assertThat(run.number("value", 2)).isCloseTo(Math.exp(-8), withinPercentage(1e-8));
    assertThat(run.column("converged")).containsOnly("true");
    assertThat(Files.exists(plot)).isNotEqualTo(run.err().contains("no fonts"));
  }

  @Test
  void aListMayHoldZeroAndComeInAnyOrder() {
    Run run = Run.of("transform cos exp(-x) --at 2,0,1 --format csv");
    assertThat(run.numbers("value")).containsExactly(new double[] {0.2, 1, 0.5}, within(1e-10));
  }

  @Test
  void anUndampedKernelHasAnIntegralButNoRule() {
    assertThat(Run.of("integrate laguerre-bessel:nu=0,c=0 1 --format csv").number("value", 0))
        .isCloseTo(1, within(1e-10));
    assertThat(Run.of("integrate laguerre-sin:c=0 1/x --format csv").number("value", 0))
        .isCloseTo(Math.PI / 2, within(1e-10));
    assertThat(Run.of("integrate laguerre-cos:c=0 1 -n 5").err()).contains("no Gauss rule");
  }

  @Test
  void aTableGivesEightDigitsFromFourHundredRows() throws IOException {
    Run run =
        Run.of(
            "transform sin --data %s --column F --at 0.5,3 --tol 1e-8 --extrapolate --format csv",
            table(400));
    assertThat(run.numbers("value")).containsExactly(new double[] {0.4, 0.3}, within(3e-9));
    assertThat(run.status()).isZero();
  }

  @Test
  void aCoarseTableIsFlagged() throws IOException {
    Run run = Run.of("transform sin --data %s --column f --at 3 --format csv", table(15));
    assertThat(run.status()).isEqualTo(3);
    assertThat(run.err()).contains("coarse");
    assertThat(Math.abs(run.number("value", 0) - 0.3)).isLessThan(run.number("error_estimate", 0));
  }

  @ParameterizedTest
  @CsvSource({"'1,5', below the row before", "'2,5', repeated", "',5', missing"})
  void aBadXIsNamedWithItsLine(String row, String cause) throws IOException {
    Path file =
        Files.writeString(folder.resolve("bad.csv"), "x,f\n0,1\n2,1\n" + row + "\n3,1\n4,1\n");
    Run run = Run.of("transform cos --data %s --at 1", file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("line 4", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cos 1/x --at 1", "cos exp(x) --at 1", "cos 1 --at 0"})
  void aDivergentIntegralIsRefused(String arguments) {
    Run run = Run.of("transform " + arguments);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("diverge");
  }

  private Path gaussian(String head, String format, boolean descending) throws IOException {
    return Files.writeString(
        folder.resolve("saved.dat"),
        IntStream.rangeClosed(0, 140)
            .mapToDouble(i -> (descending ? 140 - i : i) / 20.0)
            .mapToObj(x -> String.format(Locale.ROOT, format, x, Math.exp(-x * x)))
            .collect(joining("\n", head.replace("/n", "\n"), "\n")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
   141/n# Q S(Q) Q[S(Q)-1]/n              | %.2f %.12e 5     | false | --column S(Q)
   141/n                                  | %.2f %.12e       | false | --column 2
   "# a title/n#  1:k (h/Mpc)   2:P (Mpc/h)^3 /n" | %8.2f   %.12e | false | --column P --x-column k
   "#  1:k (h/Mpc)   2:P (Mpc/h)^3 /n"    | %.2f\t%.12e      | false | --column P
   "# k [h/Mpc] P [Mpc^3]/n"              | %.2f %.12e       | true  | --column P
   "# k P/n"                              | %.2f,%.12e       | true  | --column P
   "# my table/n"                         | %.2f,%.12e       | false | --column column2
   "# my table/n"                         | %.2f %.12e       | false | --column Column2
   n,f,r/n                                | 7,%2$.12e,%1$.2f | false | --x-column 3
   f;r/n                                  | %2$.12e;%1$.2f   | true  | --x-column r
   """)
  void aTableIsReadAsItWasSaved(String head, String format, boolean descending, String options)
      throws IOException {
    Run run =
        Run.of(
            "transform cos --data %s --at 0:2:3 --linear --format csv " + options,
            gaussian(head, format, descending));
    double peak = Math.sqrt(Math.PI) / 2;
    assertThat(run.numbers("value"))
        .containsExactly(
            new double[] {peak, peak * Math.exp(-0.25), peak * Math.exp(-1)}, within(1e-9));
    assertThat(run.err()).isEmpty();
  }

  @Test
  void rowsOfNanAreLeftOutAndCounted() throws IOException {
    Run run =
        Run.of(
            "transform cos --data %s --at 0 --format csv",
            gaussian("x f/nnan nan/n0 NaN/n", "%.2f %.12e", false));
    assertThat(run.number("value", 0)).isCloseTo(Math.sqrt(Math.PI) / 2, within(1e-9));
    assertThat(run.err()).contains("2 rows with nan", "line 2");
  }

  @Test
  void aFormulaIsAppliedToEachRow() throws IOException {
    Path file = gaussian("", "%.2f %.12e", false);
    assertThat(Run.of("transform sin Q*y^2 --data %s --at 2 --format csv", file).number("value", 0))
        .isCloseTo(Math.sqrt(Math.PI / 2) / 4 * Math.exp(-0.5), within(1e-9));
    assertThat(Run.of("transform sin y/x --data %s --at 2", file).err())
        .contains("Infinity in the row with x = 0.0");
    assertThat(Run.of("transform sin x --data %s --at 2", file).err()).contains("no y");
  }

  @Test
  void aCompleteTableHasNothingPastItsEnds() throws IOException {
    Path pupil = gaussian("", "%.2f 1", false);
    Run complete = Run.of("transform cos --data %s --at 2 --complete --format csv", pupil);
    assertThat(complete.number("value", 0)).isCloseTo(Math.sin(14) / 2, within(1e-12));
    assertThat(complete.status()).isZero();
    assertThat(Run.of("transform cos --data %s --at 2", pupil).err())
        .contains("too short", "complete");
    assertThat(Run.of("transform cos --data %s --at 2 --complete --extrapolate", pupil).status())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"-hypot(x,0)|-0.5", "-n^2|-0.3333333333333333", "-o*2|-1", "-np.sqrt(4)|-2"})
  void aFormulaWithAMinusIsNoOption(String formula, double value) {
    assertThat(Run.of("integrate " + formula + " --on 0,1 --format csv").number("value", 0))
        .isCloseTo(value, within(1e-13));
    assertThat(
            Run.of("integrate uniform:a=0,b=1 " + formula + " -n3 --format csv").number("value", 0))
        .isCloseTo(value, within(1e-13));
  }

  private Path table(int rows) throws IOException {
    return Files.writeString(
        folder.resolve("table.csv"),
        IntStream.range(0, rows)
            .mapToDouble(i -> 1e-5 * Math.pow(5e6, i / (rows - 1.0)))
            .mapToObj(x -> x + ",7," + Math.exp(-x))
            .collect(joining("\n", "x,other,f\n", "\n")));
  }
}
