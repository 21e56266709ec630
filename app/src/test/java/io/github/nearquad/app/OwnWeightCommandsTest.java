package io.github.nearquad.app;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OwnWeightCommandsTest {
  @Test
  void aFormulaWithAnIntervalIsAPlainIntegral() {
    assertThat(Run.of("integrate x^2 --on 0,1 --format csv").number("value", 0))
        .isCloseTo(1.0 / 3, within(1e-15));
    assertThat(Run.of("integrate -x^2 --on %s --format csv", "[3, 0]").number("value", 0))
        .isCloseTo(9, within(1e-14));
    assertThat(Run.of("integrate x^2 --on 0,1 -n 2 --format csv").number("value", 0))
        .isCloseTo(1.0 / 3, within(1e-14));
  }

  @Test
  void aProofIsDemandedOrTheEstimatedPartIsNamed() {
    assertThat(Run.of("integrate sqrt(x) --on 0,1 --prove --format csv").column("proved"))
        .containsExactly("true");
    Run estimated = Run.of("integrate sin(x)/x --on 0,inf --prove --format csv");
    assertThat(estimated.status()).isEqualTo(3);
    assertThat(estimated.column("converged")).containsExactly("true");
    assertThat(estimated.err()).contains("not proved", "to inf");
  }

  @Test
  void aPrincipalValueTakesOneFormulaAndItsPole() {
    assertThat(
            Run.of("integrate 1/(x-1/3) --on 1,0 --principal 1/3 --format csv").number("value", 0))
        .isCloseTo(-Math.log(2), within(1e-10));
    Run weighted = Run.of("integrate hermite 1/x --principal 0");
    assertThat(weighted.status()).isEqualTo(2);
    assertThat(weighted.err()).contains("no weight");
  }

  @TempDir Path folder;

  @Test
  void aFormulaIsAWeightOnAnInterval() {
    Run laplace = Run.of("recurrence exp(-abs(x)) --on -inf,inf -n 3 --normalize --format csv");
    assertThat(laplace.numbers("beta")).containsExactly(new double[] {1, 2, 10}, within(1e-12));
    Run singular = Run.of("recurrence -log(x)/sqrt(x) --on 0,1 -n 1 --digits 40 --format csv");
    assertThat(singular.column("alpha").get(0)).startsWith("0." + "1".repeat(40));
    assertThat(Run.of("integrate 1/sqrt(1-x^2) x^2 --on -1,1 --format csv").number("value", 0))
        .isCloseTo(Math.PI / 2, within(1e-12));
  }

  @Test
  void aNamedWeightIsCutAndKeepsItsMass() {
    assertThat(Run.of("recurrence normal --on 0,inf -n 1 --format csv").number("beta", 0))
        .isCloseTo(0.5, within(1e-13));
  }

  @Test
  void samplesGiveThemselvesBackAtTheLargestSize() throws IOException {
    Path file = file("name;v;w\na;1,5;2\nb;-3;1\nc;1,5;1\nd;7;4\n");
    Run run = Run.of("rule --data %s --column v --weights w -n 3 --format csv", file);
    assertThat(run.numbers("node")).containsExactly(new double[] {-3, 1.5, 7}, within(1e-13));
    assertThat(run.numbers("weight")).containsExactly(new double[] {1, 3, 4}, within(1e-13));
    assertThat(Run.of("rule --data %s --column v -n 4", file).err()).contains("3");
    assertThat(Run.of("integrate --data %s --column v x --format csv", file).number("value", 0))
        .isCloseTo(7, within(1e-13));
    assertThat(Run.of("rule --data %s -n 2", file).err()).contains("--column");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v,w\n-,-\n0.25,1\n1200.5,1\n",
        "w;v\n0,5;0,25\n0,5;1 200,5\n",
        "v,note\n0.25,\n1200.5,\n",
        "v w\n0.25 100\n1200.5 200\n"
      })
  void dashesForUnitsGroupedDigitsAndAnEmptyColumnChangeNoSample(String text) throws IOException {
    assertThat(Run.of("rule --data %s --column v -n 2 --format csv", file(text)).numbers("node"))
        .containsExactly(new double[] {0.25, 1200.5}, within(1e-11));
  }

  @ParameterizedTest
  @ValueSource(strings = {"#DIV/0!", "#N/A", "about 1", "1 kg"})
  void aSpoiltFirstValueIsNotTakenForTheHeader(String cell) throws IOException {
    Run run = Run.of("rule --data %s -n 2", file("v\n" + cell + "\n2\n3\n"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("line 2");
  }

  @Test
  void aColumnOfNotesIsNotTakenForTheMoments() throws IOException {
    Path noted = file("moment,note\n2,mass\n1/2,first\n");
    assertThat(Run.of("rule --moments %s -n 1 --format csv", noted).number("node", 0))
        .isEqualTo(0.25);
  }

  @Test
  void momentsServeAsFarAsTheirDigitsGo() throws IOException {
    Run exact = Run.of("recurrence --moments %s -n 20 --format csv", moments(k -> "1/" + k));
    assertThat(exact.number("beta", 19)).isCloseTo(361 / (4.0 * 1443), within(1e-15));
    Path rounded =
        moments(
            k ->
                k == 1
                    ? "1"
                    : BigDecimal.ONE
                        .divide(BigDecimal.valueOf(k), 25, RoundingMode.HALF_UP)
                        .toString());
    Run run = Run.of("recurrence --moments %s -n 9 --format csv", rounded);
    assertThat(run.number("beta", 8)).isCloseTo(64 / (4.0 * 255), withinPercentage(1e-10));
    assertThat(run.err()).contains("up to 9");
    assertThat(Run.of("recurrence --moments %s -n 15", rounded).status()).isEqualTo(2);
    assertThat(Run.of("rule --moments %s -n 2", file("1\n2\n1\n0\n")).err())
        .contains("no positive weight");
  }

  @Test
  void kronrodsRuleHoldsGausss() {
    Run run = Run.of("rule jacobi -n 1 --kronrod --format csv");
    assertThat(run.numbers("weight"))
        .containsExactly(new double[] {5 / 9.0, 8 / 9.0, 5 / 9.0}, within(1e-14));
    assertThat(run.numbers("gauss_weight")).containsExactly(new double[] {0, 2, 0}, within(1e-14));
    assertThat(Run.of("rule hermite -n 3 --kronrod").err()).contains("real");
  }

  @Test
  void polynomialsAreOrthonormal() {
    Run run = Run.of("polynomials normal -n 3 --at -1:3:3 --format csv");
    assertThat(run.out()).startsWith("x,p0,p1,p2");
    assertThat(run.numbers("p2"))
        .containsExactly(new double[] {0, 0, 8 / Math.sqrt(2)}, within(1e-13));
  }

  private Path moments(IntFunction<String> reciprocal) throws IOException {
    return file(IntStream.rangeClosed(1, 40).mapToObj(reciprocal).collect(joining("\n")));
  }

  private Path file(String text) throws IOException {
    return Run.file(folder, text);
  }
}
