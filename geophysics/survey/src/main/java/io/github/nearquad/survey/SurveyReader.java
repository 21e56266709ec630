package io.github.nearquad.survey;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Calibration;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Orientation;
import io.github.nearquad.survey.internal.columns.CoilSetup;
import io.github.nearquad.survey.internal.columns.ReadingSetup;
import io.github.nearquad.survey.internal.columns.SurveyColumns;
import io.github.nearquad.survey.internal.jobs.Merger;
import io.github.nearquad.survey.internal.jobs.ModelTable;
import io.github.nearquad.survey.internal.jobs.Tomogram;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Renaming;
import io.github.nearquad.tables.input.TextFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads surveys and models as meters and spreadsheets save them, up to 1,000,000 rows.
 *
 * <pre>{@code
 * Survey survey = new SurveyReader().height(0.165).read(Path.of("field.csv"));
 * Models models = survey.fit(Inversion.of(survey.instrument(), 0.5, 1.5).withAutomaticLateral());
 * models.write(Path.of("models.csv"));
 * models.drawMap(Path.of("map.png"));
 * }</pre>
 *
 * <p>Each setting fills in what a file does not say, as the command line's option of that name
 * does, and returns this reader. A file that cannot be understood is an {@link
 * InvalidInputException}.
 */
public final class SurveyReader {
  private @Nullable String instrument;
  private @Nullable Orientation orientation;
  private List<String> coils = List.of();
  private @Nullable Double frequency;
  private @Nullable Double height;
  private @Nullable String heightColumn;
  private Calibration calibration = Calibration.NONE;
  private boolean inPhase;
  private ReadingSetup.@Nullable Noise noise;
  private @Nullable Double floor;
  private @Nullable Charset encoding;
  private List<String> columns = List.of();

  /** Creates one that knows only what a file says. */
  public SurveyReader() {}

  /** Names the meter, as one of {@link Instrument#names}. */
  public SurveyReader instrument(String name) {
    instrument = name;
    return this;
  }

  /** Takes only the coils that are held one way; a meter's own export does not say which. */
  public SurveyReader orientation(Orientation held) {
    orientation = held;
    return this;
  }

  /** Names the coils of columns that state only a frequency, such as {@code HCP7.93f380}. */
  public SurveyReader coils(String... names) {
    coils = List.of(names);
    return this;
  }

  /**
   * Renames columns, with a unit if need be, as in {@code
   * "AppCond=HCP3.66f9800[S/m],Lat=latitude"}. A name that a survey lacks is refused; one that a
   * model file lacks is passed over.
   */
  public SurveyReader columns(String... renamings) {
    columns = List.of(renamings);
    return this;
  }

  /** Sets the frequency of coils that state none. */
  public SurveyReader frequency(double hertz) {
    frequency = hertz;
    return this;
  }

  /** Sets the height of coils that state none. */
  public SurveyReader height(double metres) {
    height = metres;
    return this;
  }

  /** Takes each row's height from a column. */
  public SurveyReader heightColumn(String name) {
    heightColumn = name;
    return this;
  }

  /** Undoes the maker's scaling of the readings. */
  public SurveyReader calibration(Calibration scaling) {
    calibration = scaling;
    return this;
  }

  /** Reads the in-phase parts too, so that they are fitted. */
  public SurveyReader inPhase() {
    inPhase = true;
    return this;
  }

  /**
   * Gives each reading the error √((share × reading)² + floor²), with the floor in the file's unit.
   * A floor of 0 stands for the meter's own.
   */
  public SurveyReader noise(double share, double floor) {
    noise = new ReadingSetup.Noise(share, floor);
    return this;
  }

  /**
   * Sets the reading, in the file's unit, below which a quadrature counts for ever less; 0 for
   * none.
   */
  public SurveyReader floor(double least) {
    floor = least;
    return this;
  }

  /** Sets the encoding of files that are neither Unicode nor Windows-1252. */
  public SurveyReader encoding(Charset charset) {
    encoding = charset;
    return this;
  }

  /** Reads a survey. */
  public Survey read(Path file) throws IOException {
    List<String> warnings = new ArrayList<>();
    return new Survey(
        readings(file, SurveyColumns.renaming(columns, 1), warnings),
        coilSetup(),
        readingSetup(),
        warnings);
  }

  /**
   * Reads two meters' surveys, or the two files of a CMD survey, as one, pairing rows up to half
   * their spacing apart.
   */
  public Survey merge(Path hi, Path lo) throws IOException {
    return merged(hi, lo, null);
  }

  /** Does the same for rows up to some metres apart. Those without a partner are kept. */
  public Survey merge(Path hi, Path lo, double within) throws IOException {
    return merged(hi, lo, within);
  }

  private Survey merged(Path hi, Path lo, @Nullable Double within) throws IOException {
    List<String> warnings = new ArrayList<>();
    Renaming renaming = SurveyColumns.renaming(columns, 2);
    Contents merged =
        Merger.merge(
            readings(hi, renaming, warnings),
            readings(lo, renaming, warnings),
            coilSetup(),
            within,
            warnings::add);
    return new Survey(merged, coilSetup(), readingSetup(), warnings);
  }

  /**
   * Reads a model file, such as a fit that was written or a resistivity section, which may also be
   * points with a position, a depth and a resistivity.
   */
  public Models readModels(Path file) throws IOException {
    List<String> warnings = new ArrayList<>();
    Contents table =
        Tomogram.read(
            new TextFile(
                file, encoding, SurveyColumns.renaming(columns, Integer.MAX_VALUE), warnings::add));
    return new Models(new ModelTable(table, warnings::add), null, warnings);
  }

  private Contents readings(Path file, Renaming renaming, List<String> warnings)
      throws IOException {
    return SurveyColumns.read(new TextFile(file, encoding, renaming, warnings::add));
  }

  private CoilSetup coilSetup() {
    return new CoilSetup(instrument, orientation, coils, frequency, height, heightColumn);
  }

  private ReadingSetup readingSetup() {
    return new ReadingSetup(calibration, inPhase, noise, floor);
  }
}
