package io.github.nearquad.provider.stieltjes;

import io.github.nearquad.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The two latest vectors v_j = p_j(τ) √|mass| of the procedure, over all samples.
 *
 * <p>The loop is shaped for HotSpot's vectoriser, which takes neither offsets nor reductions: the
 * samples lie in blocks of one sign with arrays of their own, and squares are summed lane by lane.
 *
 * <p>Far out, √mass underflows long before the polynomials make up for it. Such a sample is asleep:
 * it is stored 2^200 too large for each level of its depth, which still leaves it too small to show
 * in any norm, and it sheds a level each time that it has grown by that much.
 */
final class SampleVectors {
  /** With its header an array of this length fills whole cache lines, so all are aligned alike. */
  private static final int BLOCK = 1022;

  /** The polynomials grow fastest in the first steps, so those all look for sleepers. */
  private static final int STEPS_PER_WAKING = 16;

  private static final double LEVEL = 0x1p-200;
  private static final double LOG_LEVEL = Math.log(LEVEL);

  /** A sleeping value is kept below this, which leaves it room to grow and no subnormal square. */
  private static final double CEILING = 0x1p-290;

  private final List<Block> blocks = new ArrayList<>();
  private final double[] squares = new double[BLOCK];
  private final double logScale;

  /** A power of two that τ² is measured in. */
  private final double unit;

  private double squaredNorm;
  private double normBefore = 1;
  private int steps;

  private static final class Block {
    final double[] tau = new double[BLOCK];
    double[] current = new double[BLOCK];
    double[] previous = new double[BLOCK];
    final int[] depth = new int[BLOCK];
    final int sign;
    int size;
    int sleepers;

    Block(int sign) {
      this.sign = sign;
    }
  }

  SampleVectors(Rule samples, double origin) {
    logScale = IntStream.range(0, samples.size()).mapToDouble(samples::logWeight).max().orElse(0);
    unit = Math.scalb(1.0, Math.getExponent(samples.node(samples.size() - 1) - origin));
    pack(samples, origin, 1);
    pack(samples, origin, -1);
    squaredNorm = drainSquares();
  }

  private void pack(Rule samples, double origin, int sign) {
    Block block = null;
    for (int i = 0; i < samples.size(); i++) {
      if (samples.sign(i) == sign) {
        if (block == null || block.size == BLOCK) {
          block = new Block(sign);
          blocks.add(block);
        }
        int lane = block.size++;
        double logRoot = (samples.logWeight(i) - logScale) / 2;
        int depth = (int) Math.max(0, (logRoot - Math.log(CEILING)) / LOG_LEVEL);
        double root = Math.exp(logRoot - depth * LOG_LEVEL);
        block.tau[lane] = Math.sqrt((samples.node(i) - origin) / unit);
        block.current[lane] = root;
        block.depth[lane] = depth;
        block.sleepers += depth == 0 ? 0 : 1;
        squares[lane] += sign * root * root;
      }
    }
  }

  /** Returns the logarithm of the factor that the masses were divided by. */
  double logScale() {
    return logScale;
  }

  /** Returns the squared norm of the latest vector; at first, the mass. */
  double squaredNorm() {
    return squaredNorm;
  }

  /** Advances by one degree in τ, and returns the next z. */
  double step() {
    // The vectors stay unnormalised; their norms go into the two factors.
    double norm = Math.sqrt(squaredNorm);
    double back = norm / normBefore;
    steps++;
    boolean waking = steps < STEPS_PER_WAKING || steps % STEPS_PER_WAKING == 0;
    for (Block block : blocks) {
      double[] next = block.previous;
      advance(1 / norm, back, block.sign, block.tau, block.current, next, squares);
      block.previous = block.current;
      block.current = next;
      if (waking && block.sleepers > 0) {
        wake(block);
      }
    }
    normBefore = norm;
    squaredNorm = drainSquares();
    return squaredNorm * unit;
  }

  private static void advance(
      double ahead,
      double back,
      double sign,
      double[] tau,
      double[] current,
      double[] next,
      double[] squares) {
    for (int i = 0; i < next.length; i++) {
      double value = tau[i] * current[i] * ahead - back * next[i];
      next[i] = value;
      squares[i] += sign * value * value;
    }
  }

  private static void wake(Block block) {
    for (int i = 0; i < block.size; i++) {
      while (block.depth[i] > 0 && Math.abs(block.current[i]) > CEILING) {
        block.current[i] *= LEVEL;
        block.previous[i] *= LEVEL;
        block.sleepers -= --block.depth[i] == 0 ? 1 : 0;
      }
    }
  }

  /** Adds in groups of seven, which divides the block, to shorten the chain of roundings. */
  private double drainSquares() {
    double sum = 0;
    for (int i = 0; i < BLOCK; i += 7) {
      sum +=
          ((squares[i] + squares[i + 1]) + (squares[i + 2] + squares[i + 3]))
              + ((squares[i + 4] + squares[i + 5]) + squares[i + 6]);
    }
    Arrays.fill(squares, 0);
    return sum;
  }
}
