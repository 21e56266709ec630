package io.github.nearquad.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.stream.ImageInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a report needs of the survey commands, and files as loggers save them. */
class SurveyReportsTest {
  private static final String COILS = "HCP1f9000h0,HCP2f9000h0";

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Run.file(folder, text);
  }

  @Test
  void residualsAreInTheSurveysUnitAndShowABiasedCoil() throws IOException {
    Path survey = file("HCP1f100h0,HCP2f100h0,VCP1f100h0 [S/m]\n2.4,2,0.002\n2.4,,0.002\n");
    Run run = Run.of("em invert %s --depths 1 --fix layer1=2,layer2=2 --residuals", survey);
    assertThat(run.number("predicted_HCP1f100h0", 0)).isCloseTo(2, withinPercentage(0.2));
    assertThat(run.number("residual_HCP1f100h0", 0)).isCloseTo(0.4, within(0.004));
    assertThat(run.number("predicted_VCP1f100h0 [S/m]", 0)).isCloseTo(0.002, withinPercentage(0.2));
    assertThat(run.column("residual_HCP2f100h0").get(1)).isEmpty();
    assertThat(run.err()).contains("bias of HCP1f100h0: +20.");
  }

  @Test
  void aCalibratedMeterShows50OverItsReferenceGround() throws IOException {
    Run run =
        Run.of(
            "em forward %s --instrument dualem-842 --height 1 --calibration F-1m",
            file("layer1\n50\n"));
    assertThat(run.number("PRP8.1f9000h1", 0)).isCloseTo(50, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --free-depths", " --lateral 0"})
  void aDepthAndAConductivityMayBeKnownRowByRow(String more) throws IOException {
    String models =
        "layer1,layer2,depth1,water (cm),ec (uS/cm)\n48,10,0.3,30,480\n60,20,0.9,90,600\n60,20,0.9,-9999,600\n";
    Path survey = file(Run.of("em forward %s --coils " + COILS, file(models)).out());
    Run run = Run.of("em invert %s --depths 0.5 --fix depth1=water,layer1=ec" + more, survey);
    assertThat(run.column("depth1")).containsExactly("0.3", "0.9", "");
    assertThat(run.number("layer2", 0)).isCloseTo(10, within(1e-3));
    assertThat(run.number("layer2", 1)).isCloseTo(20, within(1e-3));
    assertThat(run.err()).contains("line 4, column water (cm)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--fix depth2=1 | depth1 to depth1",
        "--fix depth1=river | may also name a column",
        "--floor -1 | at least 0",
        "--crs EPSG:27700 | needs --raster",
        "--raster a.png | must end in .tif",
        "--raster %s --crs british | not an EPSG code",
        "--raster %s --crs EPSG:4326 | in degrees"
      })
  void badOptionsAreRefused(String options, String message) throws IOException {
    Run run =
        Run.of(
            "em invert %s --depths 1 " + options,
            file("x,y," + COILS + "\n0,0,20,20\n"),
            folder.resolve("a.tif"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve("a.tif")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-9999", "-9999.0", "-999.25", "-99999.9", "9999", "-1e32", "1.70141e38"})
  void aDummyIsAMissingReadingAndIsCounted(String dummy) throws IOException {
    Path survey = file(COILS + "\n20," + dummy + "\n");
    Run run = Run.of("em invert %s --depths 1 --noise 2%", survey);
    assertThat(run.out())
        .isEqualTo(Run.of("em invert %s --depths 1 --noise 2%", file(COILS + "\n20,\n")).out());
    assertThat(run.err()).contains("left out 1 missing reading", "marks a missing value");
    assertThat(Run.of("em clean %s --despike", survey).err()).contains("1 marked as missing");
  }

  @Test
  void aHighChi2IsWarnedOf() throws IOException {
    assertThat(
            Run.of("em invert %s --depths 1 --smoothing 10 --noise 1%", file(COILS + "\n20,23\n"))
                .err())
        .contains("far above 1");
  }

  /**
   * The shares are those of empymod 2.6, with and without displacement currents. The warning says
   * "about".
   */
  @ParameterizedTest
  @CsvSource({
    "HCP, 0.33, 5.7, 12.7",
    "HCP, 3, 2.7, 2.7",
    "VCP, 0.33, 16.6, 30.9",
    "VCP, 3, 4.3, 5.0"
  })
  void displacementCurrentsCountTheResistivityOfTheGround(
      String held, double sigma, double inAir, double moist) throws IOException {
    String warning =
        Run.of(
                "em forward %s --coils " + held + "7.9f129550h30",
                file("layer1\n100\n" + sigma + "\n"))
            .err();
    assertThat(
            Pattern.compile("([\\d.]+) %")
                .matcher(warning)
                .results()
                .mapToDouble(share -> Double.parseDouble(share.group(1)))
                .toArray())
        .hasSize(2)
        .satisfies(shares -> assertThat(shares[0]).isCloseTo(inAir, withinPercentage(15)))
        .satisfies(shares -> assertThat(shares[1]).isCloseTo(moist, withinPercentage(15)));
  }

  @Test
  void dottedDegreesLongitudesTo360AndBareLinesAreRead() throws IOException {
    Path survey =
        file(
            "Long Lat HCP1f9000h0\nLine 1\n-50.30.00.00 -15.15.00 20\nLine 2\n309.5 -15.25 20\n400 -15.25 20\n");
    Run run = Run.of("em invert %s --depths 1 --format geojson", survey);
    assertThat(run.out().lines().filter(line -> line.contains("[-50.5, -15.25]"))).hasSize(2);
    assertThat(run.out()).contains("\"line\": 2");
    assertThat(run.err()).contains("no latitude and longitude could be read in 1 row");
  }

  @ParameterizedTest
  @ValueSource(strings = {"em clean %s --despike", "em invert %s --depths 1"})
  void textPassesThroughAsItWasTyped(String command) throws IOException {
    Path survey = file("id,x,note,HCP1f9000h0\n1.9,0.50,\"1,5\",20.5\n1.10,1.50,\"1,234\",20.5\n");
    assertThat(Run.of(command, survey).column("note")).containsExactly("1,5", "1,234");
    assertThat(Run.of(command + " --format json", survey).out())
        .contains("\"id\": \"1.9\", \"x\": 0.50", "\"id\": \"1.10\"");
    assertThat(Run.of(command + " -o %s", survey, folder.resolve("a.json")).err())
        .contains("gets CSV", "--format json");
  }

  @Test
  void thousandsOfColumnsAreRenamed() throws IOException {
    String names =
        IntStream.range(0, 5000).mapToObj(k -> "a" + k + " (m)").collect(Collectors.joining(","));
    String pairs =
        IntStream.range(0, 5000).mapToObj(k -> "A" + k + "=b" + k).collect(Collectors.joining(","));
    Run run =
        Run.of(
            "em clean %s --columns %s",
            file("HCP1," + names + "\n20" + ",1".repeat(5000) + "\n"), pairs);
    assertThat(run.column("b4999 (m)")).containsExactly("1");
  }

  @Test
  void aSectionIsBlankWhereNobodySurveyed() throws IOException {
    Path picture = folder.resolve("section.png");
    Run.of(
        "em plot %s --plot %s",
        file("x,layer1,layer2,depth1\n0,10,20,1\n1,10,20,1\n2,12,20,1\n100,50,90,1\n101,50,90,1\n"),
        picture);
    BufferedImage image = ImageIO.read(picture.toFile());
    assertThat(image.getRGB(85, 100)).isNotEqualTo(-1);
    assertThat(IntStream.range(130, 900).map(x -> image.getRGB(x, 100))).containsOnly(-1);
  }

  @Test
  void aRasterHasEachLayerInItsPlace() throws IOException {
    String rows =
        IntStream.range(0, 100)
            .mapToObj(
                k ->
                    "%s,%s,%s,%s,1\n".formatted(400_000 + k % 10, 300_000 + k / 10, 1 + k, 200 + k))
            .collect(Collectors.joining());
    Path tiff = folder.resolve("map.tif");
    assertThat(
            Run.of(
                    "em plot %s --raster %s --crs EPSG:27700",
                    file("x,y,layer1,layer2,depth1\n" + rows), tiff)
                .err())
        .isEmpty();
    try (ImageInputStream in = ImageIO.createImageInputStream(tiff.toFile())) {
      ImageReader reader = ImageIO.getImageReaders(in).next();
      reader.setInput(in);
      TIFFDirectory tags = TIFFDirectory.createFromMetadata(reader.getImageMetadata(0));
      double[] cell = tags.getTIFFField(33550).getAsDoubles();
      double[] corner = tags.getTIFFField(33922).getAsDoubles();
      Raster bands = reader.read(0).getRaster();
      assertThat(
              bands.getPixel(
                  (int) ((400_003 - corner[3]) / cell[0]),
                  (int) ((corner[4] - 300_007) / cell[1]),
                  new float[2]))
          .containsExactly(74, 273);
      assertThat(bands.getSampleFloat(0, 0, 0)).isNaN();
      assertThat(tags.getTIFFField(34735).getAsInts()).endsWith(3072, 0, 1, 27700);
    }
  }
}
