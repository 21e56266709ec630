package io.github.nearquad.survey;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Orientation;
import io.github.nearquad.earth.Station;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurveyReaderTest {
  @TempDir Path path;

  @Test
  void dualemColumnsNameTheirOwnCoils() throws IOException {
    Survey survey =
        read(
            new SurveyReader().height(0.2).inPhase(),
            "HCPHQP,PRPHQP,HCP2QP,HCPHIP,prp2qp\n10,20,30,1.5,40\n");
    assertThat(coils(survey))
        .containsExactly("HCP0.5f9000h0.2", "HCP2f9000h0.2", "PRP0.6f9000h0.2", "PRP2.1f9000h0.2");
    Station station = survey.stations().get(0);
    assertThat(station.quadratures()[2])
        .isCloseTo(Folder.quadrature(20, 0.6, 9000), withinPercentage(1e-6));
    assertThat(station.inPhase()[0]).isEqualTo(1.5e-3);
    assertThat(survey.warnings()).isEmpty();
  }

  @Test
  void theSixCoilExportHasSixOffsets() throws IOException {
    String header =
        IntStream.rangeClosed(1, 6)
            .mapToObj(k -> "Cond." + k + "[mS/m]\tInph." + k + "[ppt]")
            .collect(joining("\t"));
    Survey survey =
        read(
            new SurveyReader().instrument("cmd-mini-explorer-6l").orientation(Orientation.VCP),
            header + "\n11\t1\t12\t1\t13\t1\t14\t1\t15\t1\t16\t1\n");
    assertThat(survey.instrument().coils())
        .map(Coil::offset)
        .containsExactly(0.2, 0.33, 0.5, 0.72, 1.03, 1.5);
    assertThat(survey.stations().get(0).quadratures()[5])
        .isCloseTo(Folder.quadrature(16, 1.5, 30_000), withinPercentage(1e-6));
  }

  @Test
  void aGem2FileIsInPartsPerMillionAndBucked() throws IOException {
    Survey survey =
        read(
            new SurveyReader().instrument("gem-2").orientation(Orientation.HCP).height(1).inPhase(),
            """
            Line,Sample,X,Y,Mark,Status,Time[ms],Time[hhmmss.sss],PowerLn,I_5025Hz,Q_5025Hz,I_47025Hz,Q_47025Hz,QSum
               0,  12,  0.5,  2.0, 0, 0, 3600.1, 010000.100, 0.3, -1.22403e+003, 2.50000e+002, -1.1e+003, 2.1e+003, 2350
            """);
    assertThat(coils(survey)).containsExactly("HCP1.66f47025h1", "HCP1.66f5025h1");
    assertThat(survey.instrument().bucking()).isEqualTo(1.035);
    assertThat(survey.stations().get(0).quadratures())
        .containsExactly(new double[] {2.1e-3, 2.5e-4}, within(1e-15));
    assertThat(survey.stations().get(0).inPhase()[1]).isCloseTo(-1.22403e-3, within(1e-15));
  }

  @Test
  void anEmp400FileIsFoundUnderItsSettings() throws IOException {
    Survey survey =
        read(
            new SurveyReader().instrument("emp-400").orientation(Orientation.VCP).height(0.1),
            "Project:,yard\nFrequencies:,15000,3000\n"
                + "Setting:,on\n".repeat(34)
                + "Record#, XCoord, YCoord, Time, InPhase[15000], Quad[15000], Conductivity[15000], InPhase[3000], Quad[3000], Conductivity[3000], Remark, Mark, Lat, Long, Alt, Tilt, Errors\n"
                + "1, 0.0, 0.5, 10:01:02.300, -900, 880, 20.0, -950, 176, 20.0, , , , , , , NO ERRORS\n");
    assertThat(coils(survey)).containsExactly("VCP1.219f15000h0.1", "VCP1.219f3000h0.1");
    assertThat(survey.stations().get(0).quadratures())
        .containsExactly(new double[] {880e-6, 176e-6}, within(1e-15));
  }

  @Test
  void columnsByFrequencyAreMatchedToTheCoilsThatAreNamed() throws IOException {
    String text = "line  height  I_380  Q_380  I_3345  Q_3345\n10  31.5  40  120  55  90\n";
    Survey survey =
        read(new SurveyReader().coils("VCX9.03f3345", "HCP7.93f380").heightColumn("height"), text);
    assertThat(survey.instrument().coils())
        .map(Coil::orientation)
        .containsExactly(Orientation.HCP, Orientation.VCX);
    assertThat(survey.stations().get(0).quadratures())
        .containsExactly(new double[] {120e-6, 90e-6}, within(1e-15));
    assertThatThrownBy(() -> read(new SurveyReader(), text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("I_380", "--instrument", "--coils");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"", "6\" pipe", "\"old\" well", "\"open"})
  void aQuoteInAMetersNoteSwallowsNoRow(String note) throws IOException {
    Survey survey =
        read(new SurveyReader(), "HCP1\tNote\n10\t" + note + "\n20\t\"\n30\t\n40\t" + note + "\n");
    assertThat(survey.stations()).hasSize(4);
    assertThat(survey.stations().get(2).quadratures()[0])
        .isCloseTo(Folder.quadrature(30, 1, 30_000), withinPercentage(1e-6));
  }

  @Test
  void otherColumnsAndErrorsDoNotStandInTheWay() throws IOException {
    Survey survey =
        read(new SurveyReader(), "HCP1f9000h0_quad,HCP1f9000h0_err,Cond2Hi\n0.4,0.01,33\n");
    assertThat(survey.stations().get(0).quadratures())
        .containsExactly(new double[] {4e-4}, within(1e-15));
    Models models = survey.fit(Inversion.of(survey.instrument()));
    assertThat(models.fit().orElseThrow().fits().get(0).orElseThrow().chi2()).isPresent();
  }

  @Test
  void twoFormsOfAReadingThatDisagreeAreReported() throws IOException {
    String header = "HCP1f9000h0,HCP1f9000h0_quad\n";
    Survey agreeing = read(new SurveyReader(), header + "20.0,0.355\n");
    Survey clashing = read(new SurveyReader(), header + "20.0,0.355\n20.0,0.7\n");
    assertThat(agreeing.fit(Inversion.of(agreeing.instrument())).warnings()).isEmpty();
    assertThat(clashing.fit(Inversion.of(clashing.instrument())).warnings())
        .singleElement()
        .asString()
        .contains("disagree", "line 3");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251, скважина", "GBK, 测线一", "Shift_JIS, 測線ソ表"})
  void textInANamedEncodingComesOutWhole(String name, String note) throws IOException {
    Charset charset = Charset.forName(name);
    Path file = Files.writeString(path.resolve("in.csv"), "note,HCP1\n" + note + ",20\n", charset);
    new SurveyReader().encoding(charset).read(file).write(path.resolve("out.csv"));
    assertThat(Files.readAllLines(path.resolve("out.csv")))
        .containsExactly("note,HCP1", note + ",20");
  }

  @Test
  void middlesOfLayersHaveInterfacesHalfwayBetweenThem() throws IOException {
    Earth earth = models("x,d0.30,d1.5,d0.7\n0,10,30,20\n").earths().get(0).orElseThrow();
    assertThat(earth.conductivities())
        .containsExactly(new double[] {0.01, 0.02, 0.03}, within(1e-15));
    assertThat(earth.depths()).containsExactly(new double[] {0.5, 1.1}, within(1e-15));
  }

  @Test
  void aRowOfUnitsAndAClosingTotalAreNoModels() throws IOException {
    Models models =
        models(
            "site,layer1,layer2,depth1\n-,S/m,S/m,-\nTotal,0.1,0.2,1\nb,0.3,0.4,1\nTotal,0.4,0.6,2\n");
    assertThat(models.earths())
        .map(earth -> earth.orElseThrow().conductivities()[0])
        .containsExactly(0.1, 0.3);
    assertThat(models.warnings()).singleElement().asString().contains("line 5", "total");
  }

  private Survey read(SurveyReader reader, String text) throws IOException {
    return reader.read(new Folder(path).file(text));
  }

  private Models models(String text) throws IOException {
    return new SurveyReader().readModels(new Folder(path).file(text));
  }

  private static List<String> coils(Survey survey) {
    return survey.instrument().coils().stream().map(Coil::toString).toList();
  }
}
