package io.github.nearquad.earth.internal.inversion;

import com.google.common.math.Quantiles;
import io.github.nearquad.AccuracyException;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.FieldFit;
import io.github.nearquad.earth.StationFit;
import io.github.nearquad.earth.internal.forward.ForwardModel;
import io.github.nearquad.numerics.math.CallerPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Fits one station, or many: each alone, and then, if they are tied, all together from there. */
public final class Inverter {
  public static final int MAX_STATIONS = 1_000_000;

  /** The most stations × unknowns², which is the size of a joint fit's matrices. */
  private static final long MAX_ENTRIES = 50_000_000;

  private static final double TOLERANCE = 1e-5;
  private static final int BLOCK = 64;

  private final ForwardModel model;
  private final Settings settings;

  /** A station that has been fitted alone. */
  private record Alone(Readings station, Search.Minimum minimum) {}

  public Inverter(ForwardModel model, Settings settings) {
    this.model = model;
    this.settings = settings;
  }

  public Optional<StationFit> fit(Observation observation) {
    Trial trial = new Trial(model, settings);
    return alone(trial, observation).map(alone -> result(trial, alone));
  }

  private Optional<Alone> alone(Trial trial, Observation observation) {
    Readings station = new Readings(observation, model.coils());
    if (!settings.fixed().keySet().containsAll(station.known.conductivities().keySet())
        || !settings.fixedDepths().containsAll(station.known.depths().keySet())) {
      throw new InvalidInputException(
          "a station has its own conductivity or depth for a layer that the inversion does not hold fixed");
    }
    return station.count() == 0
        ? Optional.empty()
        : Optional.of(
            new Alone(station, new Search(new Misfit(trial, station, station.unit())).run()));
  }

  private static StationFit result(Trial trial, Alone alone) {
    return new Misfit(trial, alone.station, alone.station.unit())
        .result(alone.minimum.point(), alone.minimum.ended());
  }

  public FieldFit fitAll(List<Observation> observations, Consumer<String> progress) {
    return new Job(observations, progress).run();
  }

  /** The fit of one survey. */
  private final class Job {
    final List<Observation> observations;
    final Consumer<String> progress;
    final Map<Integer, String> failures = new ConcurrentHashMap<>();
    final List<Optional<Alone>> alone;
    final List<Optional<StationFit>> fits;

    Job(List<Observation> observations, Consumer<String> progress) {
      int size = observations.size();
      long unknowns = Math.max(1, new Trial(model, settings).unknowns());
      long most = Math.min(MAX_STATIONS, MAX_ENTRIES / (unknowns * unknowns));
      if (settings.lateral() != 0 && size > most) {
        throw new InvalidInputException(
            "%s stations are too many to fit together; with %s unknowns in each, the limit is %s"
                .formatted(size, unknowns, most));
      }
      this.observations = observations;
      this.progress = progress;
      alone = new ArrayList<>(Collections.nCopies(size, Optional.empty()));
      fits = new ArrayList<>(Collections.nCopies(size, Optional.empty()));
    }

    FieldFit run() {
      int[] all = IntStream.range(0, observations.size()).toArray();
      each("fitting alone", all, (trial, k) -> alone.set(k, alone(trial, observations.get(k))));
      int[] fitted = Arrays.stream(all).filter(i -> alone.get(i).isPresent()).toArray();
      Ties ties = ties(fitted);
      int[] tied = IntStream.range(0, fitted.length).filter(k -> !ties.isAlone(k)).toArray();
      int[] untied =
          IntStream.range(0, fitted.length).filter(ties::isAlone).map(k -> fitted[k]).toArray();
      each(
          "finishing",
          untied,
          (trial, k) -> fits.set(untied[k], alone.get(untied[k]).map(one -> result(trial, one))));
      JointSearch.Weights weights =
          tied.length == 0
              ? new JointSearch.Weights(settings.smoothing(), 0)
              : together(Arrays.stream(tied).map(k -> fitted[k]).toArray(), ties.among(tied));
      return new FieldFit(
          fits, failures, weights.lateral(), weights.smoothing(), untied.length, ties.repeated());
    }

    /** Where no station has a place, they stand in a row. */
    Ties ties(int[] fitted) {
      boolean placed = observations.stream().anyMatch(station -> !Double.isNaN(station.x()));
      return Ties.of(
          Arrays.stream(fitted)
              .mapToDouble(
                  i -> settings.lateral() == 0 ? Double.NaN : placed ? observations.get(i).x() : i)
              .toArray(),
          Arrays.stream(fitted).mapToDouble(i -> placed ? observations.get(i).y() : 0).toArray());
    }

    /** Fits some stations together, and returns the weights that it used. */
    JointSearch.Weights together(int[] stations, Ties ties) {
      List<Alone> starts =
          Arrays.stream(stations).mapToObj(i -> alone.get(i).orElseThrow()).toList();
      double[] units =
          starts.stream().mapToDouble(one -> one.station.unit()).filter(Double::isFinite).toArray();
      Field field =
          new Field(
              model,
              settings,
              starts.stream().map(Alone::station).toList(),
              starts.stream().map(one -> one.minimum.point()).toList(),
              ties,
              units.length == 0 ? Double.NaN : Quantiles.median().computeInPlace(units));
      JointSearch.Weights weights =
          Double.isNaN(settings.lateral())
              ? new CrossValidation(field, progress).choose()
              : new JointSearch.Weights(settings.smoothing(), settings.lateral());
      JointSearch search = new JointSearch(field, new BitSet());
      boolean ended =
          search.run(weights, TOLERANCE, step -> progress.accept("fitting together, step " + step));
      each(
          "finishing",
          stations,
          (trial, k) ->
              fits.set(
                  stations[k], Optional.of(field.misfit(trial, k).result(search.point(k), ended))));
      return weights;
    }

    /** Does work for each place in a list of stations; a failure stays with its station. */
    void each(String what, int[] stations, ObjIntConsumer<Trial> work) {
      AtomicInteger done = new AtomicInteger();
      CallerPool.forEachBlock(
          0,
          stations.length,
          BLOCK,
          (from, to) -> {
            Trial trial = new Trial(model, settings);
            for (int k = from; k < to; k++) {
              try {
                work.accept(trial, k);
              } catch (AccuracyException e) {
                failures.put(stations[k], String.valueOf(e.getMessage()));
              }
            }
            progress.accept(what + ", " + done.addAndGet(to - from) + " of " + stations.length);
          });
    }
  }
}
