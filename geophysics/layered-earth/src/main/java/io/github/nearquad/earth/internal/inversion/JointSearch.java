package io.github.nearquad.earth.internal.inversion;

import com.google.common.primitives.Doubles;
import io.github.nearquad.AccuracyException;
import io.github.nearquad.numerics.math.CallerPool;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Minimises the sum of many stations' {@link Misfit}s and of a penalty on the differences between
 * neighbours, by Gauss–Newton. Each station has a damping of its own, which rises where its cost
 * did not follow the linear model, so that a few hard stations do not slow all the others.
 */
final class JointSearch {
  private static final int MAX_STEPS = 100;
  private static final int BLOCK = 256;
  private static final double FIRST_DAMPING = 1e-4;
  private static final double LEAST_DAMPING = 1e-9;

  /** The share by which a step may fall short: of its whole gain, and of each station's cost. */
  private static final double FORGIVEN = 0.1;

  /** A cost for each station that is as small as the readings are accurate. */
  private static final double PERFECT = 1e-14;

  private final Field field;
  private final int n;
  private final Penalty penalty;
  private final TiedSystem system;
  private final double[] dampings;
  private final double[] costs;

  /** The stations' own part of the gradient, halved. */
  private final double[] gradient;

  /** What to add to an unknown to compare it with a neighbour's. */
  private final double[] origins;

  private final BitSet hidden;
  private double[] x;
  private Weights weights = new Weights(0, 0);

  /** The weights of the roughness in depth, and of the ties. */
  record Weights(double smoothing, double lateral) {}

  /** Starts from the field's points. A hidden station takes its model from its neighbours alone. */
  JointSearch(Field field, BitSet hidden) {
    this.field = field;
    this.hidden = hidden;
    Trial trial = field.newTrial();
    n = trial.unknowns();
    penalty = trial.settings.penalty();
    system = new TiedSystem(field.ties(), n);
    x = Doubles.concat(field.starts().toArray(double[][]::new));
    costs = new double[field.size()];
    dampings = new double[field.size()];
    Arrays.fill(dampings, FIRST_DAMPING);
    gradient = new double[x.length];
    origins = new double[x.length];
    Arrays.setAll(
        origins,
        k ->
            trial.kind(k % n) == Trial.Kind.CONDUCTIVITY
                ? Math.log(field.stations().get(k / n).uniform)
                : 0);
  }

  double[] point(int station) {
    return Arrays.copyOfRange(x, station * n, (station + 1) * n);
  }

  /** Goes on until a step gains less than a share of the cost, and returns whether one did. */
  boolean run(Weights chosen, double tolerance, IntConsumer progress) {
    weights = chosen;
    double cost = linearise();
    for (int step = 1; step <= MAX_STEPS; step++) {
      progress.accept(step);
      double[] before = x;
      double[] move = system.solve(descent());
      x = new double[move.length];
      Arrays.setAll(
          x,
          k ->
              Doubles.constrainToRange(
                  before[k] + (Double.isFinite(move[k]) ? move[k] : 0), -Trial.BOUND, Trial.BOUND));
      Arrays.setAll(move, k -> x[k] - before[k]);
      double[] promised =
          IntStream.range(0, costs.length).mapToDouble(s -> promise(s, move)).toArray();
      double next = linearise();
      double shortfall =
          IntStream.range(0, costs.length).mapToDouble(s -> costs[s] - promised[s]).sum();
      adapt(promised, move, next > cost, shortfall < FORGIVEN * (cost - next));
      // A step may also gain little because it went too far.
      boolean ended =
          Math.max(Math.abs(cost - next), FORGIVEN * shortfall)
              <= tolerance * cost + PERFECT * costs.length;
      if (next > cost) {
        x = before;
        next = linearise();
      }
      if (ended) {
        return true;
      }
      cost = next;
    }
    return false;
  }

  /**
   * Computes each station's cost, gradient and block and the springs, and returns the whole cost.
   */
  private double linearise() {
    double lateral = weights.lateral;
    CallerPool.forEachBlock(0, costs.length, BLOCK, this::lineariseStations);
    Ties ties = field.ties();
    double cost = 0;
    for (int s = 0; s < costs.length; s++) {
      cost += costs[s];
      for (int t = ties.first[s]; t < ties.first[s + 1]; t++) {
        for (int i = 0; i < n; i++) {
          double step = difference(s, ties.others[t], i);
          cost += lateral * ties.strengths[t] * penalty.ratio(step) * step * step / 2;
          system.springs[t * n + i] = lateral * ties.strengths[t] * penalty.stiffness(step);
        }
      }
    }
    return cost;
  }

  private void lineariseStations(int from, int to) {
    Trial trial = field.newTrial();
    double[] residuals = new double[2 * trial.model.coilCount() + 2 * n];
    double[][] jacobian = new double[residuals.length][n];
    Arrays.fill(system.blocks, from * n * n, to * n * n, 0);
    Arrays.fill(gradient, from * n, to * n, 0);
    for (int s = hidden.nextClearBit(from); s < to; s = hidden.nextClearBit(s + 1)) {
      Misfit misfit = field.misfit(trial, s);
      try {
        costs[s] = misfit.evaluate(point(s), weights.smoothing, residuals, jacobian);
      } catch (AccuracyException e) {
        costs[s] = Double.POSITIVE_INFINITY;
      }
      for (int row = 0; row < misfit.residuals(); row++) {
        Blocks.addSquare(jacobian[row], 1, system.blocks, s * n * n);
        for (int i = 0; i < n; i++) {
          gradient[s * n + i] += residuals[row] * jacobian[row][i];
        }
        residuals[row] = 0;
        Arrays.fill(jacobian[row], 0);
      }
    }
  }

  private double difference(int a, int b, int i) {
    return x[a * n + i] + origins[a * n + i] - x[b * n + i] - origins[b * n + i];
  }

  /** Damps the blocks, and returns the right-hand side. An unknown pressed on its bound is held. */
  private double[] descent() {
    Ties ties = field.ties();
    double[] descent = new double[x.length];
    for (int k = 0; k < x.length; k++) {
      int s = k / n;
      descent[k] = -gradient[k];
      for (int t = ties.first[s]; t < ties.first[s + 1]; t++) {
        descent[k] -= system.springs[t * n + k % n] * difference(s, ties.others[t], k % n);
      }
      boolean held = Math.abs(x[k]) == Trial.BOUND && descent[k] * x[k] > 0;
      descent[k] = held ? 0 : descent[k];
      system.blocks[k * n + k % n] += held ? 1e9 : dampings[s];
    }
    return descent;
  }

  /** Returns a station's cost after a move, by its damped linear model. */
  private double promise(int s, double[] move) {
    double cost = costs[s];
    for (int i = 0; i < n; i++) {
      cost +=
          move[s * n + i]
              * (2 * gradient[s * n + i] + Blocks.times(system.blocks, s, n, i, move, s * n));
    }
    return cost;
  }

  /**
   * Gives each station about the damping at which its model would have kept its promise. Noise
   * makes half of them fall a little short and the others go beyond, so that is forgiven as long as
   * they keep it together: damping for it would stall the changes that neighbours share.
   */
  private void adapt(double[] promised, double[] move, boolean failed, boolean kept) {
    for (int s = 0; s < costs.length; s++) {
      double length = Double.MIN_NORMAL;
      for (int k = s * n; k < (s + 1) * n; k++) {
        length += move[k] * move[k];
      }
      double shortfall = costs[s] - promised[s];
      double needed =
          kept && shortfall < FORGIVEN * costs[s] ? 0 : dampings[s] + shortfall / length;
      double least = failed ? 2 * dampings[s] : Math.max(LEAST_DAMPING, dampings[s] / 5);
      dampings[s] = needed > least ? Math.min(needed, 10 * dampings[s] + FIRST_DAMPING) : least;
    }
  }
}
