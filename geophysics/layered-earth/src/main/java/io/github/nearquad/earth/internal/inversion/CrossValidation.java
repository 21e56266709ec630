package io.github.nearquad.earth.internal.inversion;

import com.google.common.math.StatsAccumulator;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import io.github.nearquad.numerics.math.CallerPool;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Chooses the weights of a joint fit: it hides some stations, and finds those at which the rest
 * best predict what they read. Stations are hidden in stretches, of which only the middle is
 * scored, so that none shares its {@link RowNoise} with one that predicts it. A large field is
 * judged by a few patches.
 */
public final class CrossValidation {
  /** The range of the lateral weights that are tried. */
  public static final double SLACKEST = 0.001;

  public static final double STIFFEST = 100;

  private static final double[] LATERAL = {
    STIFFEST, 30, 10, 3, 1, 0.3, 0.1, 0.03, 0.01, 0.003, SLACKEST
  };

  /** Only the noise can call for these. The last is as good as no tie. */
  private static final double[] BELOW_THE_RANGE = {3e-4, 1e-4, 3e-5, 1e-5, 1e-6};

  /**
   * A noise that is not stated may be this many times what single rows show, since a layered model
   * absorbs what all coils share, such as an error of the height.
   */
  private static final double UNSTATED_MARGIN = 1.5;

  private static final double[] SMOOTHING = {3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5};

  /** One station in so many is hidden. */
  private static final int HIDDEN = 4;

  private static final int PATCHES = 6;
  private static final int PATCH = 500;

  /** The smoothing while the lateral weight is sought, if it is free. */
  private static final double FIRST_SMOOTHING = 1e-4;

  /**
   * Fitted, as are the next four, on fields like those of {@code FieldFitTest}: readings hardly
   * show the noise in a poorly seen layer, so a slacker weight must win by these shares of the
   * score; for a tie, times the root of the noise's run, as the score's own scatter is.
   */
  private static final double LATERAL_MARGIN = 1.5e-3;

  private static final double SMOOTHING_MARGIN = 3e-4;

  /**
   * Across a long stretch any tie flattens the ground, so the score favours slack ones. A tie that
   * adds less than this share of the noise's variance to the misfit takes out only noise, whatever
   * its score.
   */
  private static final double HARMLESS = 0.3;

  /** The smoothings suit this misfit or more. Closer readings need less, by the square. */
  private static final double USUAL_MISFIT = 0.025;

  /** Residuals that are less alike than this share no error. */
  private static final double BY_CHANCE = 0.25;

  private static final double TOLERANCE = 1e-3;

  private final Field field;
  private final Consumer<String> progress;
  private final RowNoise noise;
  private final List<Fold> folds;

  /** A fit with some stations hidden, and those of them that are scored. */
  private record Fold(JointSearch search, BitSet hidden, BitSet scored) {}

  /**
   * How some weights did, as means of each station's root mean square, so that spikes do not
   * decide.
   *
   * @param score of the scored stations
   * @param misfit of those that were not hidden
   */
  private record Outcome(JointSearch.Weights weights, double score, double misfit) {}

  CrossValidation(Field whole, Consumer<String> progress) {
    this.progress = progress;
    Trial trial = whole.newTrial();
    noise = RowNoise.of(whole.size(), s -> whole.misfit(trial, s).misses(whole.starts().get(s)));
    int[] rows =
        whole.size() > PATCHES * PATCH
            ? patches(whole.ties(), noise.run())
            : IntStream.range(0, whole.size()).toArray();
    field = whole.among(rows);
    int margin = noise.run() - 1;
    int middle = (noise.run() + 1) / 2;
    int shifts = HIDDEN * (2 * margin + middle) / middle;
    int count = Ints.constrainToRange(2 * PATCHES * PATCH / field.size(), 1, shifts);
    folds =
        IntStream.range(0, count)
            .mapToObj(k -> fold(rows, margin, middle, shifts * middle, k * shifts / count * middle))
            .toList();
  }

  private Fold fold(int[] rows, int margin, int middle, int period, int shift) {
    BitSet hidden = new BitSet();
    BitSet scored = new BitSet();
    for (int s = 0; s < rows.length; s++) {
      int phase = Math.floorMod(rows[s] - shift + margin, period);
      hidden.set(s, phase < middle + 2 * margin);
      scored.set(s, phase >= margin && phase < margin + middle);
    }
    return new Fold(new JointSearch(field, hidden), hidden, scored);
  }

  /** Goes from stiff to slack, so that each search starts from a tame model. */
  JointSearch.Weights choose() {
    boolean given = field.settings().has(Settings.Choice.OWN_SMOOTHING);
    double smoothing = given ? field.settings().smoothing() : FIRST_SMOOTHING;
    List<Outcome> ties =
        Arrays.stream(LATERAL)
            .mapToObj(weight -> attempt(new JointSearch.Weights(smoothing, weight)))
            .toList();
    double closest = ties.stream().mapToDouble(Outcome::misfit).min().orElseThrow();
    double harmless =
        Math.sqrt(closest * closest + HARMLESS * Math.pow(Math.min(closest, noise.size()), 2));
    double predicting =
        ties.stream()
            .filter(tie -> tie.misfit <= harmless)
            .mapToDouble(tie -> tie.weights.lateral())
            .reduce(best(ties, LATERAL_MARGIN * Math.sqrt(noise.run())).lateral(), Math::max);
    double lateral = withinTheNoise(predicting, smoothing);
    return given
        ? new JointSearch.Weights(smoothing, lateral)
        : best(
            smoothings(lateral, closest)
                .mapToObj(weight -> attempt(new JointSearch.Weights(weight, lateral)))
                .toList(),
            SMOOTHING_MARGIN);
  }

  /**
   * Ground that changes from row to row cannot be predicted from its neighbours either, but a tie
   * that flattens it raises the misfit by more than the noise accounts for. So a tie is slackened
   * until it adds no more than the noise's variance: as it is stated, or as the fits of single rows
   * show it where they have readings to spare.
   */
  private double withinTheNoise(double stiffest, double smoothing) {
    Trial trial = field.newTrial();
    double untied = meanMisfit(trial, field.starts()::get);
    double count = field.stations().stream().mapToInt(Readings::count).average().orElseThrow();
    double spare = count - trial.unknowns();
    double shown = Math.min(untied, noise.size()) * Math.sqrt(spare >= 1 ? count / spare : 1);
    if (Double.isNaN(field.unit()) && spare < 1) {
      return stiffest;
    }
    double allowed =
        Math.hypot(
            untied,
            Double.isNaN(field.unit()) ? UNSTATED_MARGIN * shown : Math.max(field.unit(), shown));
    JointSearch search = new JointSearch(field, new BitSet());
    for (double weight : Doubles.concat(LATERAL, BELOW_THE_RANGE)) {
      if (weight <= stiffest) {
        progress.accept("comparing a tie of " + weight + " with the noise");
        search.run(new JointSearch.Weights(smoothing, weight), TOLERANCE, step -> {});
        if (meanMisfit(trial, search::point) <= allowed) {
          return weight;
        }
      }
    }
    return Doubles.min(BELOW_THE_RANGE);
  }

  private double meanMisfit(Trial trial, IntFunction<double[]> points) {
    return IntStream.range(0, field.size())
        .mapToDouble(s -> Blocks.length(field.misfit(trial, s).misses(points.apply(s))))
        .average()
        .orElseThrow();
  }

  /**
   * Neighbours average out only the noise that they do not share, and only as far as they are tied.
   * A meter's offset looks like signal to them, so the usual smoothing stays in step with it.
   */
  private DoubleStream smoothings(double lateral, double misfit) {
    double scale = Math.min(1, Math.pow(misfit / USUAL_MISFIT, 2));
    double most = Math.max(Doubles.min(SMOOTHING), scale * Doubles.max(SMOOTHING));
    double shared = sharedMisfit();
    double unpooled = Math.min(1, Math.pow(SLACKEST / lateral, 1.5));
    double least =
        0.9
            * scale
            * field.settings().smoothing()
            * Math.max(unpooled, shared > BY_CHANCE ? shared : 0);
    double[] allowed = Arrays.stream(SMOOTHING).filter(weight -> weight <= most).toArray();
    return Arrays.stream(allowed).filter(weight -> weight >= Math.min(least, allowed[0]));
  }

  /**
   * Returns the mean cosine between the residuals of rows that are near, but too far apart to share
   * their noise.
   */
  private double sharedMisfit() {
    Trial trial = field.newTrial();
    List<double[]> directions =
        IntStream.range(0, field.size())
            .mapToObj(s -> direction(field.misfit(trial, s).misses(folds.get(0).search.point(s))))
            .toList();
    int lag = 2 * noise.run();
    return IntStream.range(lag, field.size())
        .mapToDouble(s -> Blocks.dot(directions.get(s), directions.get(s - lag)))
        .average()
        .orElse(0);
  }

  private static double[] direction(double[] vector) {
    double length = Math.max(Blocks.length(vector), Double.MIN_NORMAL);
    return Arrays.stream(vector).map(value -> value / length).toArray();
  }

  /** Returns the first weights whose score is within a margin of the least. */
  private static JointSearch.Weights best(List<Outcome> outcomes, double margin) {
    double least = outcomes.stream().mapToDouble(Outcome::score).min().orElseThrow();
    return outcomes.stream()
        .filter(outcome -> !(outcome.score > (1 + margin) * least))
        .findFirst()
        .orElseThrow()
        .weights;
  }

  private Outcome attempt(JointSearch.Weights weights) {
    progress.accept("cross-validating a tie of " + weights.lateral());
    List<double[]> misses = CallerPool.map(folds.size(), k -> misses(folds.get(k), weights));
    StatsAccumulator scored = new StatsAccumulator();
    StatsAccumulator shown = new StatsAccumulator();
    for (int k = 0; k < folds.size(); k++) {
      for (int s = 0; s < field.size(); s++) {
        if (folds.get(k).scored.get(s)) {
          scored.add(misses.get(k)[s]);
        } else if (!folds.get(k).hidden.get(s)) {
          shown.add(misses.get(k)[s]);
        }
      }
    }
    return new Outcome(weights, scored.count() == 0 ? 0 : scored.mean(), shown.mean());
  }

  private double[] misses(Fold fold, JointSearch.Weights weights) {
    fold.search.run(weights, TOLERANCE, step -> {});
    Trial trial = field.newTrial();
    return IntStream.range(0, field.size())
        .mapToDouble(s -> Blocks.length(field.misfit(trial, s).misses(fold.search.point(s))))
        .toArray();
  }

  /** Grows each patch breadth first, from enough rows in a row to hold a few stretches. */
  private static int[] patches(Ties ties, int run) {
    BitSet taken = new BitSet();
    for (int patch = 1; patch <= PATCHES; patch++) {
      int seed = (int) ((patch - 0.5) * ties.count() / PATCHES);
      Deque<Integer> queue = new ArrayDeque<>();
      for (int size = 0; size < PATCH; ) {
        int s =
            queue.isEmpty() || size < Math.min(PATCH / 3, 12 * run)
                ? seed++ % ties.count()
                : queue.remove();
        if (!taken.get(s)) {
          size++;
          taken.set(s);
          Arrays.stream(ties.others, ties.first[s], ties.first[s + 1]).forEach(queue::add);
        }
      }
    }
    return taken.stream().toArray();
  }
}
