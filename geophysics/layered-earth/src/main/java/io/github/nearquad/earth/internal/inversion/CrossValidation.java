package io.github.nearquad.earth.internal.inversion;

import com.google.common.primitives.Ints;
import io.github.nearquad.numerics.math.CallerPool;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the weights of a joint fit: it hides a quarter of the stations, and finds those at which
 * their neighbours best predict what they read. A large field is judged by a few patches.
 */
final class CrossValidation {
  private static final int FOLDS = 4;
  private static final int PATCHES = 6;
  private static final int PATCH = 500;
  private static final double[] LATERAL = {10, 3, 1, 0.3, 0.1, 0.03, 0.01, 0.003, 0.001};
  private static final double[] SMOOTHING = {3e-3, 1e-3, 3e-4, 1e-4, 3e-5, 1e-5};

  /** The smoothing while the lateral weight is sought, if it is free. */
  private static final double FIRST_SMOOTHING = 1e-4;

  /** A score this far above the best so far is past the minimum. */
  private static final double PAST = 1.05;

  /** Residuals that are less alike than this share no error. */
  private static final double BY_CHANCE = 0.25;

  private static final double TOLERANCE = 1e-3;

  private final Field field;
  private final Consumer<String> progress;
  private final List<BitSet> hidden = Stream.generate(BitSet::new).limit(FOLDS).toList();
  private final List<JointSearch> searches;

  CrossValidation(Field whole, Consumer<String> progress) {
    this.progress = progress;
    field = whole.size() > PATCHES * PATCH ? whole.among(patches(whole.ties())) : whole;
    List<Integer> shuffled = new ArrayList<>(IntStream.range(0, field.size()).boxed().toList());
    Collections.shuffle(shuffled, new Random(1));
    for (int k = 0; k < shuffled.size(); k++) {
      hidden.get(k % FOLDS).set(shuffled.get(k));
    }
    int folds = Ints.constrainToRange(2 * PATCHES * PATCH / field.size(), 1, FOLDS);
    searches = hidden.stream().limit(folds).map(fold -> new JointSearch(field, fold)).toList();
  }

  JointSearch.Weights choose() {
    boolean given = field.settings().has(Settings.Choice.OWN_SMOOTHING);
    double smoothing = given ? field.settings().smoothing() : FIRST_SMOOTHING;
    JointSearch.Weights first =
        best(LATERAL, 1.5e-3, weight -> new JointSearch.Weights(smoothing, weight));
    if (given) {
      return first;
    }
    double least = leastSmoothing(first.lateral());
    double[] allowed = Arrays.stream(SMOOTHING).filter(weight -> weight >= least).toArray();
    double chosen =
        best(allowed, 3e-4, weight -> new JointSearch.Weights(weight, first.lateral())).smoothing();
    double[] near =
        Arrays.stream(LATERAL)
            .filter(weight -> Math.abs(Math.log10(weight / first.lateral())) < 0.6)
            .toArray();
    return best(near, 1.5e-3, weight -> new JointSearch.Weights(chosen, weight));
  }

  /**
   * Neighbours average out only the noise that they do not share, and only as far as they are tied.
   * A meter's offset looks like signal to them, so the usual smoothing stays in step with it.
   */
  private double leastSmoothing(double lateral) {
    double shared = sharedMisfit();
    double unpooled = Math.pow(LATERAL[LATERAL.length - 1] / lateral, 1.5);
    return 0.9 * field.settings().smoothing() * Math.max(unpooled, shared > BY_CHANCE ? shared : 0);
  }

  /** Returns the mean cosine between the residuals of neighbours. */
  private double sharedMisfit() {
    Trial trial = field.newTrial();
    List<double[]> directions =
        IntStream.range(0, field.size())
            .mapToObj(s -> direction(field.misfit(trial, s).misses(searches.get(0).point(s))))
            .toList();
    Ties ties = field.ties();
    double sum = 0;
    for (int s = 0; s < field.size(); s++) {
      for (int t = ties.first[s]; t < ties.first[s + 1]; t++) {
        sum += Blocks.dot(directions.get(s), directions.get(ties.others[t]));
      }
    }
    return sum / Math.max(1, ties.others.length);
  }

  private static double[] direction(double[] vector) {
    double length = Math.max(Blocks.length(vector), Double.MIN_NORMAL);
    return Arrays.stream(vector).map(value -> value / length).toArray();
  }

  /**
   * Goes from stiff to slack, so that each search starts from a tame model. Readings hardly show
   * the noise in a poorly seen layer, so a slacker weight must win by a margin.
   */
  private JointSearch.Weights best(
      double[] values, double margin, DoubleFunction<JointSearch.Weights> weights) {
    double chosen = values[0];
    double best = Double.POSITIVE_INFINITY;
    for (double value : values) {
      progress.accept("cross-validating a weight of " + value);
      double score =
          CallerPool.map(searches.size(), fold -> score(fold, weights.apply(value))).stream()
              .mapToDouble(sum -> sum)
              .sum();

      if (score > PAST * best) {
        break;
      }
      if (score < (1 - margin) * best) {
        best = score;
        chosen = value;
      }
    }
    return weights.apply(chosen);
  }

  /** Sums each hidden station's root mean square, not its square, so that spikes do not decide. */
  private double score(int fold, JointSearch.Weights weights) {
    JointSearch search = searches.get(fold);
    search.run(weights, TOLERANCE, step -> {});
    Trial trial = field.newTrial();
    return hidden.get(fold).stream()
        .mapToDouble(s -> Blocks.length(field.misfit(trial, s).misses(search.point(s))))
        .sum();
  }

  /** Grows each patch from a seed, breadth first. */
  private static int[] patches(Ties ties) {
    BitSet taken = new BitSet();
    for (int patch = 1; patch <= PATCHES; patch++) {
      int seed = (int) ((patch - 0.5) * ties.count() / PATCHES);
      Deque<Integer> queue = new ArrayDeque<>();
      for (int size = 0; size < PATCH; ) {
        int s = queue.isEmpty() ? seed++ % ties.count() : queue.remove();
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
