package io.github.nearquad.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Inversion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurveyTest {
  private static final String CMD = "\tCond.1[mS/m]\tCond.2[mS/m]\tCond.3[mS/m]\n";

  @TempDir Path path;

  @Test
  void aFileBecomesModelsThatOpenAgain() throws IOException {
    Survey survey =
        survey(
            "id,HCP1f9000h0,HCP4f9000h0\na,%s,%s\nb,,\n"
                .formatted(halfSpace(40, 1), halfSpace(40, 4)));
    Models models = survey.fit(Inversion.of(survey.instrument(), 1));
    models.write(path.resolve("models.csv"));
    List<Optional<Earth>> earths =
        new SurveyReader().readModels(path.resolve("models.csv")).earths();
    assertThat(earths.get(0).orElseThrow().conductivities())
        .containsExactly(new double[] {0.04, 0.04}, within(1e-6));
    assertThat(earths.get(1)).isEmpty();
    assertThat(models.warnings()).anyMatch(warning -> warning.contains("line 3"));
  }

  @Test
  void calibrationFindsAPlantedErrorAndUndoesIt() throws IOException {
    StringBuilder readings = new StringBuilder("x,HCP2f9000h0\n");
    StringBuilder reference = new StringBuilder("x,layer1\n");
    for (int x = 1; x <= 6; x++) {
      readings.append(x + "," + (halfSpace(10 * x, 2) - 3) / 0.8 + "\n");
      reference.append((7 - x) + "," + 10 * (7 - x) + "\n");
    }
    Survey survey = survey(readings + "50,1\n");
    List<String> warnings = new ArrayList<>();
    List<Correction> corrections =
        survey.calibrate(
            new SurveyReader().readModels(new Folder(path).file(reference.toString())),
            warnings::add);
    assertThat(corrections.get(0).slope()).isCloseTo(0.8, within(1e-6));
    assertThat(corrections.get(0).offset()).isCloseTo(0.003, within(1e-8));
    assertThat(corrections.get(0).r2()).isCloseTo(1, within(1e-9));
    assertThat(warnings).singleElement().asString().contains("1 of 7 rows");
    assertThat(survey.corrected(corrections).stations().get(2).quadratures()[0])
        .isCloseTo(Folder.quadrature(halfSpace(30, 2), 2, 9000), withinPercentage(1e-4));
  }

  @Test
  void mergePairsByPlaceAndKeepsRowsWithoutAPartner() throws IOException {
    Folder folder = new Folder(path);
    String header = "Latitude\tLongitude" + CMD;
    Path hi =
        folder.file(
            header
                + "5332.5000N\t00255.8000W\t11\t11\t11\n5332.5100N\t00255.8000W\t12\t12\t12\n5332.5200N\t00255.8000W\t13\t13\t13\n");
    Path lo =
        folder.file(
            header
                + "5332.5201N\t00255.8000W\t23\t23\t23\n5332.5900N\t00255.8000W\t29\t29\t29\n5332.5001N\t00255.8000W\t21\t21\t21\n");
    Survey survey = new SurveyReader().instrument("cmd-mini-explorer").merge(hi, lo, 0.5);
    double unit = Folder.quadrature(1, 0.32, 30_000);
    assertThat(survey.stations())
        .map(
            each ->
                String.format(
                    Locale.ROOT,
                    "%.0f %.0f",
                    each.quadratures()[0] / unit,
                    each.quadratures()[3] / unit))
        .containsExactly("11 21", "12 NaN", "13 23", "NaN 29");
    assertThat(survey.warnings())
        .anyMatch(warning -> warning.startsWith("1 row of Hi and 1 of Lo"));
  }

  @Test
  void geoJsonHasLongitudeFirstAndKeepsARowWithoutAFix() throws IOException {
    survey("lat,lon,note,HCP1\n5330.0N,00215.0W,<b>,20\n,,,21\n")
        .write(path.resolve("points.geojson"));
    assertThat(Files.readString(path.resolve("points.geojson")).replaceAll("\\s", ""))
        .contains(
            "\"FeatureCollection\"",
            "\"coordinates\":[-2.25,53.5]",
            "\"geometry\":null",
            "\"HCP1\":21");
    assertThatThrownBy(() -> survey("x,HCP1\n0,20\n").write(path.resolve("none.geojson")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("latitude");
    assertThat(path.resolve("none.geojson")).doesNotExist();
  }

  private Survey survey(String text) throws IOException {
    return new SurveyReader().read(new Folder(path).file(text));
  }

  /** Returns what HCP coils at 9 kHz read on a half-space, in mS/m, by Wait's closed form. */
  private static double halfSpace(double sigma, double offset) {
    double part = Math.sqrt(2 * Folder.quadrature(sigma, offset, 9000));
    var g = new org.hipparchus.complex.Complex(part, part);
    var cubic = g.add(4).multiply(g).add(9).multiply(g).add(9);
    var ratio = cubic.multiply(g.negate().exp()).negate().add(9).multiply(2).divide(g.multiply(g));
    return ratio.getImaginary() / Folder.quadrature(1, offset, 9000);
  }
}
