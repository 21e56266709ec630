package io.github.nearquad.survey.internal.columns;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Sets;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Calibration;
import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Instrument;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Renaming;
import io.github.nearquad.tables.input.Sheet;
import io.github.nearquad.tables.input.TextFile;
import io.github.nearquad.tables.input.Unit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The readings in a survey's header: which coils they are of, and a {@link Channel} for each. */
public final class SurveyColumns {
  public static final String EXPECTED =
      "columns such as HCP1.48f10000h1, VCP0.32_quad, HCP1QP, Q_5025Hz or Cond.1[mS/m]";

  /** A column that is known to be of a coil. */
  private record Found(int index, String text, Heading heading) {
    Suffixed suffixed() {
      return new Suffixed(index, text, heading.suffix());
    }
  }

  /** In a fixed order, so that the order of the columns cannot change a digit of the fit. */
  private final ListMultimap<Coil, Found> found =
      MultimapBuilder.treeKeys(Comparator.comparing(Coil::toString)).arrayListValues().build();

  private final ReadingSetup setup;
  private final Instrument instrument;
  private final List<Channel> channels;

  public SurveyColumns(List<String> header, Coils coils, ReadingSetup setup) {
    this.setup = setup;
    List<Found> all = new ArrayList<>();
    for (int c = 0; c < header.size(); c++) {
      int index = c;
      Heading.parse(header.get(c))
          .ifPresent(heading -> all.add(new Found(index, header.get(index), heading)));
    }
    // Beside coils that are named in full, a column such as Cond2Hi is just another column.
    boolean named = namesItsCoils(header);
    boolean numbered =
        all.stream()
            .anyMatch(
                cell ->
                    cell.heading.coil() instanceof Heading.Numbered && cell.heading.isReading());
    for (Found cell : all) {
      try {
        coilOf(cell, coils, named, numbered).ifPresent(coil -> found.put(coil, cell));
      } catch (InvalidInputException e) {
        throw cell.heading.coil() instanceof CoilName
            ? e
            : new InvalidInputException(e.getMessage() + "; or " + Renaming.advice(header), e);
      }
    }
    List<Coil> read =
        found.keySet().stream()
            .filter(coil -> found.get(coil).stream().anyMatch(cell -> cell.heading.isReading()))
            .toList();
    if (read.isEmpty()) {
      throw noReadings(header);
    }
    requireAll(coils, read);
    if (numbered && !named && read.size() < coils.ofInstrument().size()) {
      coils
          .warnings()
          .add(
              "the file has only "
                  + read.size()
                  + " of the instrument's "
                  + coils.ofInstrument().size()
                  + " coils; is it the right instrument?");
    }
    instrument = coils.instrument(read);
    channels = IntStream.range(0, read.size()).mapToObj(this::channel).toList();
    if (setup.inPhase() && channels.stream().allMatch(channel -> channel.inPhase() == null)) {
      throw new InvalidInputException("the file has no in-phase columns to fit, such as HCP1_inph");
    }
  }

  private static Optional<Coil> coilOf(Found cell, Coils coils, boolean named, boolean numbered) {
    Heading.Pointer pointer = cell.heading.coil();
    if (pointer instanceof CoilName name) {
      return coils.takes(name.orientation()) ? Optional.of(coils.complete(name)) : Optional.empty();
    }
    if (pointer instanceof Heading.Numbered place
        && (!named || (coils.knowsGeometry() && cell.heading.hasUnit()))) {
      return Optional.of(coils.numbered(place.number(), cell.text));
    }
    if (named || numbered) {
      return Optional.empty();
    }
    if (pointer instanceof Heading.Tuned tuned) {
      return coils.at(tuned.hertz(), cell.text);
    }
    return pointer instanceof Heading.Listed place
        ? coils.listed(place.number(), cell.text)
        : Optional.empty();
  }

  static InvalidInputException noReadings(List<String> header) {
    return new InvalidInputException(
        "the file has no readings; expected " + EXPECTED + "; " + Renaming.advice(header));
  }

  /** Returns whether a header has readings whose names state their coils. */
  public static boolean namesItsCoils(List<String> header) {
    return header.stream()
        .map(Heading::parse)
        .flatMap(Optional::stream)
        .anyMatch(heading -> heading.coil() instanceof CoilName && heading.isReading());
  }

  /** Returns the new names of the columns of a job with so many files. */
  public static Renaming renaming(List<String> lists, int files) {
    return new Renaming(lists, files, Heading::spelled);
  }

  /** Returns all of a file with such columns. */
  public static Contents read(TextFile file) throws IOException {
    return Sheet.read(file, SurveyColumns::isKnown, EXPECTED);
  }

  public static boolean isKnown(String name) {
    return Heading.parse(name).isPresent();
  }

  public Instrument instrument() {
    return instrument;
  }

  /**
   * Returns whether the instrument's coils have in-phase parts, and all of them in a known unit.
   */
  public boolean hasInPhase() {
    List<Heading> parts =
        instrument.coils().stream()
            .flatMap(coil -> found.get(coil).stream().map(Found::heading))
            .filter(
                heading -> heading.part() == Heading.Part.IN_PHASE && heading.errorUnit().isEmpty())
            .toList();
    return !parts.isEmpty() && parts.stream().allMatch(Heading::hasUnit);
  }

  /** Returns the columns of each of the instrument's coils. */
  public List<Channel> channels() {
    return channels;
  }

  /**
   * Returns by column a name that states its coil in full, for each error, and each reading with a
   * known unit.
   */
  public Map<Integer, String> fullNames(Function<Coil, String> label) {
    Map<Integer, String> names = new HashMap<>();
    found.forEach(
        (coil, cell) -> {
          Unit unit = cell.heading.part().unit;
          if (cell.heading.errorUnit().isPresent()) {
            names.put(
                cell.index, label.apply(coil) + cell.heading.part().ending + cell.heading.suffix());
          } else if (cell.heading.hasUnit()) {
            boolean usual = unit.perSi(cell.heading.suffix()).equals(unit.perSi(""));
            names.put(
                cell.index,
                label.apply(coil)
                    + cell.heading.part().ending
                    + (usual ? "" : " " + cell.heading.suffix().strip()));
          }
        });
    return names;
  }

  private void requireAll(Coils coils, List<Coil> read) {
    if (setup.calibration() != Calibration.NONE
        && found.values().stream()
            .noneMatch(
                cell -> cell.heading.part() == Heading.Part.APPARENT && cell.heading.isReading())) {
      throw new InvalidInputException(
          "--calibration rescales apparent conductivities, but the file has only _quad columns");
    }
    if (!coils.setup().names().isEmpty()) {
      Set<Coil> missing = Sets.difference(coils.chosen().keySet(), Set.copyOf(read));
      if (!missing.isEmpty()) {
        throw new InvalidInputException(
            "--coils has "
                + coils.label(missing.iterator().next())
                + ", but the file has no column for it");
      }
    }
  }

  /** The quadrature itself is preferred, unless the user says how the other was scaled. */
  private Channel channel(int index) {
    Coil coil = instrument.coils().get(index);
    List<Found> cells = found.get(coil);
    boolean clear =
        cells.stream().anyMatch(cell -> cell.heading.isReading() && cell.heading.hasUnit());
    double perReading =
        setup.calibration() == Calibration.NONE
            ? 1 / instrument.apparentConductivity(index, 1)
            : setup.calibration().quadraturePerReading(coil);
    Optional<Column> direct = column(cells, Heading.Part.QUADRATURE, clear);
    Optional<Column> scaled =
        column(cells, Heading.Part.APPARENT, clear).map(column -> column.over(perReading));
    Optional<Column> inPhase =
        setup.inPhase() ? column(cells, Heading.Part.IN_PHASE, false) : Optional.empty();
    List<Column> forms =
        (setup.calibration() == Calibration.NONE
                ? Stream.of(direct, scaled)
                : Stream.of(scaled, direct))
            .flatMap(Optional::stream)
            .toList();
    Column shown = scaled.orElse(forms.get(0));
    Optional<Channel.Spread> error =
        direct
            .flatMap(column -> spread(cells, Heading.Part.QUADRATURE, column, perReading))
            .or(() -> spread(cells, Heading.Part.APPARENT, shown, perReading));
    return new Channel(
        forms.get(0),
        forms.size() > 1 ? forms.get(1) : null,
        inPhase.orElse(null),
        error.orElse(null),
        inPhase
            .flatMap(column -> spread(cells, Heading.Part.IN_PHASE, column, perReading))
            .orElse(null),
        shown.perSi());
  }

  /**
   * Returns the column of a part. An unknown suffix is refused, unless the coil does without it.
   */
  private static Optional<Column> column(List<Found> cells, Heading.Part part, boolean optional) {
    List<Suffixed> candidates =
        cells.stream()
            .filter(
                cell ->
                    cell.heading.part() == part
                        && cell.heading.errorUnit().isEmpty()
                        && (!optional || cell.heading.hasUnit()))
            .map(Found::suffixed)
            .toList();
    return candidates.isEmpty()
        ? Optional.empty()
        : Optional.of(Suffixed.choose(candidates, part.unit));
  }

  /** Returns the errors of a part, which are in the unit of its readings unless they state one. */
  private static Optional<Channel.Spread> spread(
      List<Found> cells, Heading.Part part, Column readings, double perReading) {
    for (Found cell : cells) {
      Optional<String> stated =
          cell.heading.part() == part ? cell.heading.errorUnit() : Optional.empty();
      if (stated.isPresent()) {
        String unit = stated.get();
        OptionalDouble ratio =
            unit.isBlank() ? OptionalDouble.of(readings.perSi()) : Unit.RATIO.perSi(unit);
        OptionalDouble conductivity = Unit.CONDUCTIVITY.perSi(unit);
        if (ratio.isPresent() || conductivity.isPresent()) {
          double perSi = ratio.orElseGet(() -> conductivity.getAsDouble() / perReading);
          return Optional.of(
              new Channel.Spread(new Column(cell.index, cell.text, perSi), unit.contains("%")));
        }
      }
    }
    return Optional.empty();
  }
}
