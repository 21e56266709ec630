package io.github.nearquad.survey.internal.jobs;

import com.google.common.math.LinearTransformation;
import com.google.common.math.PairedStatsAccumulator;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.Coil;
import io.github.nearquad.earth.Earth;
import io.github.nearquad.earth.Sounder;
import io.github.nearquad.survey.Correction;
import io.github.nearquad.survey.internal.columns.BadRowException;
import io.github.nearquad.survey.internal.columns.Channel;
import io.github.nearquad.survey.internal.columns.Column;
import io.github.nearquad.survey.internal.places.Nearest;
import io.github.nearquad.survey.internal.places.Place;
import io.github.nearquad.survey.internal.places.Positions;
import io.github.nearquad.tables.Messages;
import io.github.nearquad.tables.input.Contents;
import io.github.nearquad.tables.input.Row;
import io.github.nearquad.tables.output.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares a survey's quadratures with those that reference models predict, coil by coil. */
public final class Calibrator {
  private static final int FEWEST = 3;
  private static final double POOR = 0.5;

  private Calibrator() {}

  /**
   * One coil's readings beside the predicted ones, in the survey's own unit.
   *
   * @param label the coil's name
   * @param unit how many of that unit make Hs/Hp 1
   * @param observed the readings
   * @param predicted what the reference models give there
   * @param correction the line between them, unless they are too few or all alike
   * @param offset the line's offset in that unit
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Comparison(
      String label,
      double unit,
      double[] observed,
      double[] predicted,
      Optional<Correction> correction,
      double offset) {}

  /** A row of the survey, and the quadratures that it read and should have read. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Pair(double[] observed, double[] predicted) {}

  public static List<Comparison> compare(
      Contents survey,
      Stations stations,
      ModelTable reference,
      @Nullable Double within,
      Messages messages) {
    int[] partners = partners(survey, reference.table(), within, messages);
    Sounder sounder = stations.instrument().newSounder();
    List<Pair> pairs = new ArrayList<>();
    Displacement displacement = new Displacement(stations.instrument());
    for (int i = 0; i < partners.length; i++) {
      Row row = survey.rows().get(i);
      Optional<Earth> earth =
          partners[i] < 0 ? Optional.empty() : reference.earths().get(partners[i]);
      try {
        BadRowException.requireWidth(row, survey);
        if (earth.isPresent()) {
          OptionalDouble height = stations.heights().of(row);
          height.ifPresent(sounder::moveTo);
          displacement.add(earth.get(), height.orElse(Double.NaN));
          Pair pair =
              new Pair(stations.quadratures(row), new double[2 * stations.channels().size()]);
          sounder.sound(earth.get(), pair.predicted);
          pairs.add(pair);
        }
      } catch (BadRowException e) {
        messages.warn(String.valueOf(e.getMessage()));
      }
    }
    if (pairs.size() < FEWEST) {
      throw new InvalidInputException(
          "only "
              + pairs.size()
              + " of the survey's rows have a reference model, and a line needs "
              + FEWEST
              + "; check the positions, or raise --within");
    }
    if (pairs.size() < partners.length) {
      messages.warn(
          (partners.length - pairs.size())
              + " of "
              + partners.length
              + " rows have no reference model, and are not used");
    }
    displacement.warning().ifPresent(messages::warn);
    return IntStream.range(0, stations.channels().size())
        .boxed()
        .sorted(Comparator.comparingInt(c -> stations.channels().get(c).quadrature().index()))
        .map(c -> compare(stations, c, pairs, messages))
        .toList();
  }

  private static Comparison compare(Stations stations, int c, List<Pair> pairs, Messages messages) {
    Coil coil = stations.instrument().coils().get(c);
    String label = stations.coils().label(coil);
    double unit = stations.channels().get(c).perRatio();
    List<Pair> read = pairs.stream().filter(pair -> Double.isFinite(pair.observed[c])).toList();
    double[] observed = read.stream().mapToDouble(pair -> unit * pair.observed[c]).toArray();
    double[] predicted =
        read.stream().mapToDouble(pair -> unit * pair.predicted[2 * c + 1]).toArray();
    if (read.size() < pairs.size()) {
      messages.warn(
          label + " has " + Messages.count(pairs.size() - read.size(), "missing reading"));
    }
    PairedStatsAccumulator both = new PairedStatsAccumulator();
    IntStream.range(0, observed.length).forEach(i -> both.add(observed[i], predicted[i]));
    if (read.size() < FEWEST
        || !(both.xStats().populationVariance() > 0 && both.yStats().populationVariance() > 0)) {
      messages.warn(
          label
              + " has no line: it needs "
              + FEWEST
              + " places, where both the readings and the models differ");
      return new Comparison(label, unit, observed, predicted, Optional.empty(), Double.NaN);
    }
    LinearTransformation line = both.leastSquaresFit();
    double r2 = Math.pow(both.pearsonsCorrelationCoefficient(), 2);
    if (r2 < POOR || line.slope() <= 0) {
      messages.warn(label + " follows the reference poorly, so its correction is in doubt");
    }
    double offset = stations.instrument().apparentConductivity(c, line.transform(0) / unit);
    return new Comparison(
        label,
        unit,
        observed,
        predicted,
        Optional.of(new Correction(coil, line.slope(), offset, r2)),
        line.transform(0));
  }

  /** Returns for each row of the survey that of the nearest model, or −1. */
  private static int[] partners(
      Contents survey, Contents models, @Nullable Double given, Messages messages) {
    List<Positions> positions = Positions.inBoth(survey, models);
    if (positions.isEmpty()) {
      if (survey.rows().size() != models.rows().size()) {
        throw new InvalidInputException(
            "the survey has %s rows and the reference %s, and no positions in common to match them by"
                .formatted(survey.rows().size(), models.rows().size()));
      }
      messages.say("matched by row, as the files have no positions in common");
      return IntStream.range(0, survey.rows().size()).toArray();
    }
    List<Place> from = positions.get(0).of(survey);
    List<Place> to = positions.get(1).of(models);
    double within = positions.get(0).reach(from, given);
    messages.say(
        String.format(Locale.ROOT, "matched by %s, within %.3g m", positions.get(0), within));
    Nearest nearest = new Nearest(to);
    return from.stream().mapToInt(place -> nearest.to(place, within)).toArray();
  }

  /** Returns a survey with its quadratures and their errors corrected, whatever its height. */
  public static Contents apply(
      List<Correction> corrections, Contents survey, Stations stations, Messages messages) {
    Map<Column, DoubleUnaryOperator> changes = new HashMap<>();
    Map<Integer, Correction> used = new TreeMap<>();
    for (int c = 0; c < stations.channels().size(); c++) {
      Coil coil = stations.instrument().coils().get(c);
      Channel channel = stations.channels().get(c);
      Optional<Correction> found =
          corrections.stream()
              .filter(each -> each.coil().atHeight(0).equals(coil.atHeight(0)))
              .min(
                  Comparator.comparingDouble(
                      each -> Math.abs(each.coil().height() - coil.height())));
      if (found.isEmpty()) {
        messages.warn(stations.coils().label(coil) + " has no correction, and stays as it is");
        continue;
      }
      used.put(c, found.get());
      double slope = found.get().slope();
      double offset = found.get().offset() / stations.instrument().apparentConductivity(c, 1);
      channel
          .forms()
          .forEach(column -> changes.put(column, quadrature -> slope * quadrature + offset));
      if (channel.quadratureError() != null && !channel.quadratureError().relative()) {
        changes.put(channel.quadratureError().column(), error -> Math.abs(slope) * error);
      }
    }
    if (changes.isEmpty()) {
      throw new InvalidInputException(
          "the survey to correct has none of the coils that were calibrated");
    }
    if (corrections instanceof Calibrations fitted) {
      fitted.warnOfExtrapolation(used, survey, stations, messages);
    }
    List<List<String>> rows = new ArrayList<>();
    for (Row row : survey.rows()) {
      List<String> cells = survey.plain(row);
      changes.forEach(
          (column, change) -> {
            double value =
                change.applyAsDouble(column.reading(row, survey.numbers())) * column.perSi();
            if (Double.isFinite(value)) {
              cells.set(column.index(), Cell.of(value).text());
            }
          });
      rows.add(cells);
    }
    return Contents.of(survey.header(), rows);
  }
}
