package io.github.nearquad.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ForwardCommandTest {
  private static final String CLEAN =
      "site,layer1,layer2,depth1\nRhône,20.5,100,1.5\nB,3,0.25,0.4\n";

  @TempDir Path folder;

  @Test
  void fieldOfThePapersFirstCaseHasEightDigits() {
    String line =
        "em field --component Hz --offset 8 --height 0.4 --frequency 10000 --conductivity 50,4.9,18.2 --thickness 2.5,0.5 --format csv";
    assertThat(Run.of(line).number("imaginary", 0))
        .isCloseTo(-3.6547296014084e-06, withinPercentage(1e-6));
    Run byRule = Run.of(line + " -n 85 --solver cramer");
    assertThat(byRule.column("evaluations")).containsExactly("170");
    assertThat(byRule.err()).contains("this rule is off by");
  }

  /** The first row of the library's reference table. */
  @Test
  void readingsAreInTheInstrumentsUnits() throws IOException {
    Run run = forward("layer0,layer1,layer2,depth0,depth1,\n2050,1.77,2020,0.42,1.12,\n");
    assertThat(run.out()).startsWith("HCP1f9000h0,HCP1f9000h0_inph,HCP1f9000h0_quad\n");
    assertThat(run.number("HCP1f9000h0_inph", 0)).isCloseTo(4.861561352024, within(2e-6));
    assertThat(run.number("HCP1f9000h0_quad", 0)).isCloseTo(15.20046901067, within(2e-6));
    assertThat(run.number("HCP1f9000h0", 0))
        .isCloseTo(4 * 15.20046901067 / (8e-7 * Math.PI * Math.PI * 9000), within(1e-4));
  }

  static Stream<byte[]> savedForms() {
    Stream<String> spellings =
        Stream.of(
            "\uFEFF" + CLEAN,
            CLEAN.replace("\n", "\r\n"),
            CLEAN.replace("\n", "\r").strip(),
            CLEAN.replace(',', '\t'),
            CLEAN.replace(',', ';').replace('.', ','),
            CLEAN.replace(",", " , "),
            CLEAN.replace("20.5", "２０．５"),
            CLEAN.replace("\n", ",,\n\n,,,,\n"),
            "Levee survey, 2nd day\n\n" + CLEAN,
            CLEAN.replace("layer1,layer2,depth1", "LAYER 1 (mS/m),Layer2 [mS/m],depth_1 m"),
            CLEAN.replace("depth1\n", "depth1\n,mS/m,mS/m,m\n"),
            "depth1 (cm),site,layer2 (S/m),layer1\n150,Rhône,0.1,20.5\n40,B,0.00025,3\n");
    return Stream.concat(
        spellings.map(text -> text.getBytes(UTF_8)),
        Stream.of("UTF-16", "UTF-16LE", "windows-1252")
            .map(name -> CLEAN.getBytes(Charset.forName(name))));
  }

  @ParameterizedTest
  @MethodSource("savedForms")
  void aFileAsPeopleSaveItGivesTheCleanFilesResult(byte[] bytes) throws IOException {
    assertThat(forward(bytes).out()).isEqualTo(forward(CLEAN).out()).contains("\nRhône,");
  }

  @Test
  void aBadRowKeepsItsPlaceAndIsNamed() throws IOException {
    Run run =
        forward(
            "id,layer1,layer2,layer3,depth1,depth2\na,-5,1,1,1,2\nb,5,,1,1,2\nc,5,1,1,2,1\nd,5,1,1,1,2\ne,5,1,1e300,1,2\n");
    assertThat(run.status()).isZero();
    assertThat(run.column("id")).containsExactly("a", "b", "c", "d", "e");
    assertThat(run.column("HCP1f9000h0"))
        .map(String::isEmpty)
        .containsExactly(true, true, true, false, true);
    assertThat(run.err())
        .contains(
            "line 2, column layer1",
            "line 3, column layer2",
            "line 4, column depth2",
            "line 6, column layer3",
            "4 of 5 rows");
  }

  @Test
  void aSuperscriptIsNoDigit() throws IOException {
    assertThat(forward("layer1\n10³\n").err())
        .contains("line 2, column layer1", "not a finite number");
  }

  @Test
  void usersTextIsNeverAFormula() throws IOException {
    Run run = forward("=note,layer1\n=1+1,5\n@SUM(A1),5\n-2+3,5\n-2.5,5\n\"a,\"\"b\",5\n");
    assertThat(run.column("'=note"))
        .containsExactly("'=1+1", "'@SUM(A1)", "'-2+3", "-2.5", "a,\"b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                    | it is empty
          a,b/1,2                               | no header
          layer1                                | no rows
          layer1 (ohm m)/5                      | unknown unit
          layer1,layer2/5,5                     | 2 layer and 0 depth
          layer1,layer3,depth1/5,5,1            | no layer2
          layer1,LAYER1/5,5                     | same quantity
          layer1,note/5,a/5,"b/5,c              | never closed
          """)
  void anUnreadableFileLeavesTheOutputAsItWas(String lines, String cause) throws IOException {
    Path output = Files.writeString(folder.resolve("out.csv"), "kept");
    Path input = Files.writeString(folder.resolve("in.csv"), lines.replace('/', '\n'));
    Run run = Run.of("em forward %s --coils HCP1f9000h0 -o %s", input, output);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(output).hasContent("kept");
  }

  @Test
  void aLinePastTheLimitIsRefused() throws IOException {
    assertThat(forward("layer1,note\n5," + "x".repeat(1 << 20)).err()).contains("line 2", "1 MB");
  }

  @Test
  void outputDoesNotDependOnTheThreads() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("many.csv"),
            "id,layer1\n"
                + IntStream.range(0, 5000).mapToObj(i -> i + "," + i).collect(joining("\n")));
    Run alone = Run.of("em forward %s --instrument em34 --height 1 --threads 1", file);
    assertThat(alone.column("id"))
        .hasSize(5000)
        .isSortedAccordingTo(Comparator.comparing(Integer::valueOf));
    assertThat(Run.of("em forward %s --instrument em34 --height 1 --threads 7", file))
        .isEqualTo(alone);
  }

  private Run forward(String text) throws IOException {
    return forward(text.getBytes(UTF_8));
  }

  private Run forward(byte[] bytes) throws IOException {
    return Run.of(
        "em forward %s --coils HCP1f9000h0", Files.write(folder.resolve("models.csv"), bytes));
  }
}
