package io.github.nearquad.survey.internal.jobs;

import io.github.nearquad.earth.Instrument;
import io.github.nearquad.earth.Inversion;
import io.github.nearquad.earth.Station;
import io.github.nearquad.survey.internal.columns.BadRowException;
import io.github.nearquad.survey.internal.columns.Channel;
import io.github.nearquad.survey.internal.columns.CoilSetup;
import io.github.nearquad.survey.internal.columns.Coils;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.survey.internal.columns.Fixes;
import io.github.nearquad.survey.internal.columns.Heights;
import io.github.nearquad.survey.internal.columns.ReadingSetup;
import io.github.nearquad.survey.internal.columns.SurveyColumns;
import io.github.nearquad.survey.internal.pictures.Spots;
import io.github.nearquad.survey.internal.places.Place;
import io.github.nearquad.survey.internal.places.Positions;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Numbers;
import io.github.nearquad.tables.input.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Makes a {@link Station} of each row of a survey. Threads share it. */
public final class Stations {
  /** Two forms of a quadrature disagree if they differ by this share, beyond their rounding. */
  private static final double DISAGREE = 0.01;

  private final Contents head;
  private final Numbers numbers;
  private final Coils coils;
  private final ReadingSetup setup;
  private final SurveyColumns columns;
  private final Heights heights;
  private final boolean haveErrors;
  private Fixes fixes;

  /**
   * A row's readings.
   *
   * @param station what can be fitted
   * @param leftOut the columns whose readings cannot
   * @param disputed the columns that their twins disagree with
   */
  record Sounded(Station station, List<Column> leftOut, List<Column> disputed) {}

  public Stations(Contents head, CoilSetup coilSetup, ReadingSetup setup) {
    this.head = head;
    this.setup = setup;
    numbers = head.numbers();
    coils = new Coils(coilSetup);
    columns = new SurveyColumns(head.header(), coils, setup);
    heights = new Heights(head, coilSetup);
    fixes = Fixes.none(head);
    haveErrors =
        setup.noise() != null
            || columns.channels().stream()
                .anyMatch(
                    channel -> channel.quadratureError() != null || channel.inPhaseError() != null);
  }

  /**
   * Gives each station from now on what its row knows of the model. It must be called before any
   * thread starts.
   */
  public void fix(Fixes known) {
    fixes = known;
  }

  public Instrument instrument() {
    return columns.instrument();
  }

  public Coils coils() {
    return coils;
  }

  Contents head() {
    return head;
  }

  List<Channel> channels() {
    return columns.channels();
  }

  Heights heights() {
    return heights;
  }

  public boolean hasInPhaseColumns() {
    return columns.hasInPhase();
  }

  boolean haveErrors() {
    return haveErrors;
  }

  /**
   * Warns of the readings of a table that a fit would leave out, and of rows that cannot be read.
   */
  public void check(Contents table, Messages messages) {
    Omissions omissions = new Omissions(this);
    List<String> faults = new ArrayList<>();
    for (Row row : table.rows()) {
      try {
        BadRowException.requireWidth(row, head);
        omissions.add(row, read(row));
      } catch (BadRowException e) {
        faults.add(String.valueOf(e.getMessage()));
      }
    }
    if (!faults.isEmpty()) {
      messages.warn(
          "no readings in "
              + Messages.count(faults.size(), "row")
              + "; the first is "
              + faults.get(0));
    }
    omissions.report(messages);
  }

  /** Counts the quadratures of a table that are marked as missing. */
  public void warnOfDummies(Contents table, Messages messages) {
    long count =
        table.rows().stream()
            .flatMap(
                row ->
                    channels().stream()
                        .filter(channel -> channel.quadrature().hasDummy(row, numbers)))
            .count();
    if (count > 0) {
      messages.warn(
          "left out "
              + Messages.count(count, "missing reading")
              + ", marked by a value such as -9999");
    }
  }

  /** Returns the apparent conductivities of a table, for pictures. */
  public Spots spots(Contents table) {
    Spots spots =
        Spots.ofReadings(table, instrument().coils().stream().map(Coils::withoutHeight).toList());
    for (Row row : table.rows()) {
      double[] readings = row.isEmptyFrom(table.header().size()) ? quadratures(row) : new double[0];
      Arrays.setAll(readings, c -> instrument().apparentConductivity(c, readings[c]));
      spots.add(row, readings);
    }
    return spots;
  }

  /** Returns a station for each row, at its place. One that cannot be read has no readings. */
  public List<Station> of(Contents table) {
    Optional<Positions> positions = Positions.in(table);
    List<Station> stations = new ArrayList<>();
    for (Row row : table.rows()) {
      Station station;
      try {
        BadRowException.requireWidth(row, head);
        station = read(row).station;
      } catch (BadRowException e) {
        station = Station.of(channels().stream().mapToDouble(channel -> Double.NaN).toArray());
      }
      Place place = positions.map(each -> each.of(row)).orElse(Place.NOWHERE);
      stations.add(place.isKnown() ? station.at(place.x(), place.y()) : station);
    }
    return stations;
  }

  /** Returns the quadrature of each coil, or NaN. */
  double[] quadratures(Row row) {
    double[] quadratures = new double[channels().size()];
    Arrays.setAll(quadratures, c -> channels().get(c).quadrature().reading(row, numbers));
    return quadratures;
  }

  Sounded read(Row row) throws BadRowException {
    double[] quadratures = quadratures(row);
    double[] inPhase = new double[quadratures.length];
    Errors ofInPhase = new Errors();
    Errors ofQuadratures = new Errors();
    List<Column> leftOut = new ArrayList<>();
    List<Column> disputed = new ArrayList<>();
    for (int c = 0; c < quadratures.length; c++) {
      Channel channel = channels().get(c);
      inPhase[c] = channel.inPhase() == null ? Double.NaN : channel.inPhase().reading(row, numbers);
      ofInPhase.set(c, inPhase[c], channel.inPhaseError(), row);
      ofQuadratures.set(c, quadratures[c], channel.quadratureError(), row);
      if (!Double.isFinite(quadratures[c])
          || !(Inversion.isUsable(quadratures[c]) || ofQuadratures.has(c, quadratures[c]))) {
        leftOut.add(channel.quadrature());
      }
      if (channel.inPhase() != null && Double.isNaN(inPhase[c])) {
        leftOut.add(channel.inPhase());
      }
      if (channel.twin() != null && disagree(channel.quadrature(), channel.twin(), row)) {
        disputed.add(channel.quadrature());
      }
    }
    Station station = Station.of(quadratures);
    station = setup.inPhase() ? station.withInPhase(inPhase) : station;
    station =
        haveErrors()
            ? station
                .withErrors(ofInPhase.absolute, ofQuadratures.absolute)
                .withRelativeErrors(ofInPhase.shares, ofQuadratures.shares)
            : station;
    Double floor = setup.floor();
    station =
        floor == null
            ? station
            : station.withFloors(
                channels().stream().mapToDouble(channel -> floor / channel.perRatio()).toArray());
    station = fixes.applied(station, row);
    OptionalDouble height = heights.of(row);
    return new Sounded(
        height.isPresent() ? station.atHeight(height.getAsDouble()) : station, leftOut, disputed);
  }

  /** The errors of one part of each coil: from its own column, or else from the noise. */
  private final class Errors {
    final double[] absolute = new double[channels().size()];
    final double[] shares = new double[channels().size()];

    void set(int coil, double reading, Channel.@Nullable Spread spread, Row row) {
      double own = spread == null ? Double.NaN : spread.column().reading(row, numbers);
      ReadingSetup.Noise noise = setup.noise();
      if (spread != null && own > 0) {
        (spread.relative() ? shares : absolute)[coil] = own;
      } else if (noise != null && noise.floor() > 0) {
        absolute[coil] =
            Math.hypot(noise.share() * reading, noise.floor() / channels().get(coil).perRatio());
      } else if (noise != null) {
        shares[coil] = noise.share();
      }
    }

    /** With no floor, a share of a reading of 0 is no error. */
    boolean has(int coil, double reading) {
      boolean isVoid = reading == 0 && setup.floor() != null && setup.floor() == 0;
      return Inversion.isUsable(absolute[coil] + (isVoid ? 0 : shares[coil]));
    }
  }

  private boolean disagree(Column one, Column other, Row row) {
    double value = one.reading(row, numbers);
    double beyond = Math.abs(value - other.reading(row, numbers)) - DISAGREE * Math.abs(value);
    return beyond > 0
        && beyond
            > (numbers.lastDigit(row.cell(one.index())) / one.perSi()
                    + numbers.lastDigit(row.cell(other.index())) / other.perSi())
                / 2;
  }
}
