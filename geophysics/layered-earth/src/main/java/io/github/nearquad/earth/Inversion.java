package io.github.nearquad.earth;

import com.google.common.primitives.Doubles;
import io.github.nearquad.AccuracyException;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.earth.internal.Ranges;
import io.github.nearquad.earth.internal.inversion.Inverter;
import io.github.nearquad.earth.internal.inversion.Observation;
import io.github.nearquad.earth.internal.inversion.Settings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Fits a layered model to the readings of a station. It minimises
 *
 * <pre>mean ρ(predicted / observed)² + smoothing × Σ (ln σ_{j+1} / σ_j)²</pre>
 *
 * over the logarithms of the conductivities, which keeps them positive. ρ(q) is ln q above 1 and q
 * − 1 below, so that one high reading cannot take over. Nor can one near 0, which counts for less
 * under the meter's floor. Nothing is smoothed across a fixed layer. With free depths the
 * logarithms of the thicknesses vary too, and the same factor holds them near their starting
 * values.
 *
 * <p>An in-phase part adds (predicted − observed) / |Hs/Hp| to the mean. Where errors are known, ρ
 * is (predicted − observed) / error times the median relative error, which leaves the smoothing its
 * meaning. {@link #fitAll} can tie neighbours together.
 */
public final class Inversion {
  /** A tenfold step between two layers then costs as much as a misfit of 7 %. */
  public static final double DEFAULT_SMOOTHING = 0.001;

  /** The time of a fit grows as the cube of its unknowns. */
  private static final int MAX_LAYERS = 200;

  private final Instrument instrument;
  private final Settings settings;

  private Inversion(Instrument instrument, Settings settings) {
    this.instrument = instrument;
    this.settings = settings;
  }

  /**
   * Returns the inversion for layers whose bottoms lie at these depths; none gives a half-space.
   */
  public static Inversion of(Instrument instrument, double... depths) {
    Ranges.check("the number of layers to fit", depths.length + 1, 1, MAX_LAYERS, "");
    double[] thicknesses = new double[depths.length];
    for (int j = 0; j < depths.length; j++) {
      double above = j == 0 ? 0 : depths[j - 1];
      if (!(depths[j] > above)) {
        throw new InvalidInputException(
            "depths must be positive and rise, but %s follows %s"
                .formatted(Ranges.text(depths[j]), Ranges.text(above)));
      }
      thicknesses[j] =
          Ranges.check("the thickness", depths[j] - above, Ranges.THINNEST, Ranges.THICKEST, " m");
    }
    return new Inversion(
        instrument,
        new Settings(
            Doubles.asList(thicknesses), Map.of(), Set.of(), DEFAULT_SMOOTHING, 0, Set.of()));
  }

  /** Returns this with another weight on the roughness; 0 fits the readings alone. */
  public Inversion withSmoothing(double smoothing) {
    Ranges.check("the smoothing", smoothing, 0, 1e6, "");
    return with(
        settings.withWeights(smoothing, settings.lateral()).with(Settings.Choice.OWN_SMOOTHING));
  }

  /** Returns this with the depths as starting values only. */
  public Inversion withFreeDepths() {
    return with(settings.with(Settings.Choice.FREE_DEPTHS));
  }

  /** Returns this with a known conductivity in S/m for one layer, counted from 0 at the top. */
  public Inversion withFixed(int layer, double conductivity) {
    Ranges.check("the index of the fixed layer", layer, 0, settings.thicknesses().size(), "");
    Ranges.check("the fixed conductivity", conductivity, 0, Ranges.MAX_CONDUCTIVITY, " S/m");
    return with(settings.withFixed(layer, conductivity));
  }

  /**
   * Returns this with the bottom of one layer known, even among {@linkplain #withFreeDepths free
   * depths}. It stays as it was given, unless a station has {@linkplain Station#withDepth its own}.
   */
  public Inversion withFixedDepth(int layer) {
    Ranges.check(
        "the index of the layer with a fixed depth",
        layer,
        0,
        settings.thicknesses().size() - 1,
        "");
    return with(settings.withFixedDepth(layer));
  }

  /**
   * Returns this with one susceptibility of all layers as a further unknown. It needs in-phase
   * parts.
   */
  public Inversion withSusceptibility() {
    return with(settings.with(Settings.Choice.SUSCEPTIBILITY));
  }

  /**
   * Returns this with a penalty like |step| / 2 for step², down and sideways, which keeps edges.
   */
  public Inversion withSharpEdges() {
    return with(settings.with(Settings.Choice.SHARP));
  }

  /** Returns this with an {@link Uncertainty} in each result. */
  public Inversion withUncertainty() {
    return with(settings.with(Settings.Choice.UNCERTAINTY));
  }

  /**
   * Returns this with a weight on the squared difference of each unknown between neighbours, for
   * {@link #fitAll}. It is on the scale of the smoothing, and 0 fits each station alone.
   */
  public Inversion withLateral(double weight) {
    return with(
        settings.withWeights(
            settings.smoothing(), Ranges.check("the lateral weight", weight, 0, 1e6, "")));
  }

  /**
   * Returns this with the lateral weight chosen by cross-validation. Unless the smoothing is given,
   * it is chosen too: neighbours that share their readings need less of it.
   */
  public Inversion withAutomaticLateral() {
    return with(settings.withWeights(settings.smoothing(), Double.NaN));
  }

  /** Returns the number of layers. */
  public int layers() {
    return settings.thicknesses().size() + 1;
  }

  /** Returns the number of values that are fitted at each station. */
  public int unknowns() {
    return settings.unknowns().length;
  }

  /** Returns the instrument whose readings are fitted. */
  public Instrument instrument() {
    return instrument;
  }

  /** Returns the weight on the roughness, which {@link #withAutomaticLateral} may change. */
  public double smoothing() {
    return settings.smoothing();
  }

  /** Returns whether the lateral weight is chosen by cross-validation. */
  public boolean choosesLateral() {
    return Double.isNaN(settings.lateral());
  }

  /** Returns whether a susceptibility is fitted. */
  public boolean fitsSusceptibility() {
    return settings.has(Settings.Choice.SUSCEPTIBILITY);
  }

  /** Returns whether each result has an {@link Uncertainty}. */
  public boolean givesUncertainty() {
    return settings.has(Settings.Choice.UNCERTAINTY);
  }

  /**
   * Fits Im(Hs/Hp) of each coil. A reading that is not {@link #isUsable} is left out.
   *
   * @return empty if no reading is usable
   * @throws AccuracyException if the instrument cannot be evaluated over a trial model
   */
  public Optional<Fit> fit(double[] quadratures) {
    return fitStation(Station.of(quadratures)).map(StationFit::fit);
  }

  /** Does the same for all that a station has. */
  public Optional<StationFit> fitStation(Station station) {
    return new Inverter(instrument.model(), settings).fit(station.observation());
  }

  /**
   * Fits a survey. Neighbours are found by their places or, if no station has one, by their order.
   * Tied together, there may be 1,000,000 stations, and 50,000,000 over the square of the unknowns
   * in each. Called from a {@code ForkJoinPool}, it shares the work among that pool's workers.
   */
  public FieldFit fitAll(List<Station> stations) {
    return fitAll(stations, stage -> {});
  }

  /** Does the same, and now and then tells a listener how far it is, from any of the workers. */
  public FieldFit fitAll(List<Station> stations, Consumer<String> progress) {
    return new Inverter(instrument.model(), settings)
        .fitAll(stations.stream().map(Station::observation).toList(), progress);
  }

  /**
   * Returns whether a reading can be fitted: not NaN, negative, infinite or within 1e-100 of zero.
   */
  public static boolean isUsable(double quadrature) {
    return Observation.isPositive(quadrature);
  }

  private Inversion with(Settings other) {
    return new Inversion(instrument, other);
  }

  @Override
  public String toString() {
    return "Inversion[%s, thicknesses=%s, fixed=%s, smoothing=%s, lateral=%s, choices=%s]"
        .formatted(
            instrument,
            settings.thicknesses(),
            settings.fixed(),
            settings.smoothing(),
            choosesLateral() ? "auto" : settings.lateral(),
            settings.choices());
  }
}
