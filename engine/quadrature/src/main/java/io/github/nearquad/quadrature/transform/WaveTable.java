package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.INVISIBLE;
import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;
import static io.github.nearquad.numerics.math.Binary64.LOG_RANGE;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import com.google.common.base.Suppliers;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import org.jspecify.annotations.Nullable;

/**
 * A fixed cut of the axis z = rx into Gauss panels, with the wave at their nodes. It does not
 * depend on the radius or the function, so most radii need no value of the wave at all.
 *
 * <p>The near cells are even in ln z below 1, and reach to the wave's onset. The far cells follow,
 * all of one width; a window takes five of them.
 */
final class WaveTable {

  /** The phase of a far cell. 24 nodes are exact for 48, which leaves 16 for the function. */
  static final double WIDTH = 32;

  /** The cells of a window. */
  static final int WINDOW = 5;

  /**
   * 24 nodes integrate zᵖ times a polynomial while zᵖ grows by e^this. Fitted: with more, {@code
   * TransformsTest} fails.
   */
  private static final double LOG_GROWTH = 20;

  /** A smaller p is counted as this one, which limits a cell to a width of 32 in ln z. */
  private static final double LEAST_POWER = 0.625;

  /**
   * Below 1 the cells start this wide in ln z, and every second one doubles as the wave becomes a
   * power.
   */
  private static final double FIRST_LOG_WIDTH = 2.5;

  /** Above 1 a cell spans at most this ratio, about that of a segment that is not narrow. */
  private static final double LARGEST_RATIO = 2.27;

  /** The first window starts no sooner, so that it is narrow in ln z. */
  private static final double LEAST_ONSET = 26;

  /** Below e^this, z or z times the wave leaves a weight no room above underflow. */
  private static final double LOG_LEAST_Z = -650;

  /** The envelope is taken from every third node, and may be this much higher between. */
  private static final double LOG_MARGIN = 0.1;

  /**
   * The step of the difference that gives the wave's slope, which corrects for the rounding of z.
   */
  private static final double SLOPE_STEP = 1e-3;

  /** Below this z, its rounding changes the wave by no more than the wave's own rounding. */
  private static final double LEAST_CORRECTED = 8;

  /** Above this z, its rounding is no longer small beside the step of the difference. */
  private static final double MOST_CORRECTED = 1e9;

  /**
   * A window on (0, 1). It ends 5e-17 from 0 and 1, and on five cells it leaks less than ε of a
   * wave with the frequency 0.9.
   */
  private static final Window SHAPE = new Window(0, 1 / 11.75, 11.75 / 2);

  /**
   * The amplitude is measured out to 2⁴⁰ times the onset, over half of the longest period that a
   * wave may have, in steps of this phase.
   */
  private static final int HALF_OCTAVES = 80;

  private static final double HALF_PERIOD = Math.PI / 0.85;
  private static final double AMPLITUDE_STEP = 0.4;

  /** So many far cells are kept, in 75 KB. */
  private static final int KEPT = 128;

  private static final LegendrePanel RULE = LegendrePanel.SHORT;

  /** A falling window at the nodes of its cells. */
  private static final double[][] FALL = new double[WINDOW][RULE.size()];

  static {
    for (int k = 0; k < WINDOW; k++) {
      for (int j = 0; j < RULE.size(); j++) {
        FALL[k][j] = fall((k + (1 + RULE.node(j)) / 2) / WINDOW);
      }
    }
  }

  private final WaveShape wave;
  private final List<Cell> near = new ArrayList<>();
  private final AtomicReferenceArray<Cell> far = new AtomicReferenceArray<>(KEPT);
  private final double farStart;
  private final List<Supplier<LaggedFilter.Taps>> taps =
      IntStream.rangeClosed(0, LaggedFilter.DOUBLINGS)
          .<Supplier<LaggedFilter.Taps>>mapToObj(
              k -> Suppliers.memoize(() -> LaggedFilter.Taps.of(this, k)))
          .toList();

  /** The amplitude at the onset, and at each half octave after it. */
  private final Supplier<double[]> amplitudes = Suppliers.memoize(this::measureAmplitudes);

  /** The wave stays below both its peak and lead × z^power. */
  private final double logPeak;

  private final double logLead;

  /**
   * A panel from one z to another.
   *
   * @param weights the wave times the weights for dz
   * @param halves two that cover it evenly in ln z, for a function that is too fine for it
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  record Cell(
      double from,
      double to,
      double logWidth,
      double[] z,
      double[] logZ,
      double[] weights,
      Supplier<List<Cell>> halves) {
    boolean isLogarithmic() {
      return to <= 1;
    }
  }

  WaveTable(WaveShape wave) {
    this.wave = wave;
    double widest = LOG_GROWTH / Math.max(LEAST_POWER, wave.power());
    double log = 0;
    for (int k = 0;
        log > LOG_LEAST_Z
            && Math.abs(at(Math.exp(log)))
                > (log < Math.log(INVISIBLE) ? Math.exp(LOG_LEAST_Z - log) : 0);
        k++) {
      double width = Math.min(widest, Math.scalb(FIRST_LOG_WIDTH, Math.max(0, (k - 1) / 2)));
      near.add(0, cell(Math.exp(log - width), Math.exp(log)));
      log -= width;
    }
    double z = 1;
    while (z < Math.max(LEAST_ONSET, wave.onset())) {
      double next = Math.min(z + WIDTH, z * Math.min(LARGEST_RATIO, Math.exp(widest)));
      if (!near.isEmpty() || at(next) != 0) {
        near.add(cell(z, next));
      }
      z = next;
    }
    farStart = z;
    double peak = Double.NEGATIVE_INFINITY;
    double lead = Double.NEGATIVE_INFINITY;
    for (Cell cell : near) {
      for (int j = 0; j < RULE.size(); j += 3) {
        double value = Math.abs(cell.weights[j] / RULE.weight(j) / slope(cell, j));
        double size = value > LEAST_MEASURABLE ? Math.log(value) : Double.NEGATIVE_INFINITY;
        peak = cell.z[j] > 1 || wave.power() >= 0 ? Math.max(peak, size) : peak;
        lead =
            cell.z[j] < 1 || wave.power() > 0
                ? Math.max(lead, size - wave.power() * cell.logZ[j])
                : lead;
      }
    }
    logPeak = peak + LOG_MARGIN;
    logLead = lead + LOG_MARGIN;
  }

  private static double slope(Cell cell, int j) {
    return cell.isLogarithmic() ? cell.z[j] * cell.logWidth / 2 : (cell.to - cell.from) / 2;
  }

  private Cell cell(double from, double to) {
    int size = RULE.size();
    double middle = Math.sqrt(from) * Math.sqrt(to);
    Cell cell =
        new Cell(
            from,
            to,
            Math.log(to / from),
            new double[size],
            new double[size],
            new double[size],
            Suppliers.memoize(() -> List.of(cell(from, middle), cell(middle, to))));
    for (int j = 0; j < size; j++) {
      double share = (1 + RULE.node(j)) / 2;
      DD exact =
          DD.ofSum(1, RULE.node(j)).multiply(DD.ofDifference(to, from).multiply(0.5)).add(from);
      DD node = cell.isLogarithmic() ? DD.of(from * Math.exp(cell.logWidth * share)) : exact;
      double z = node.hi();
      cell.z[j] = z;
      cell.logZ[j] = Math.log(z);
      cell.weights[j] = at(node) * RULE.weight(j) * slope(cell, j);
    }
    return cell;
  }

  /** Returns the wave. */
  double at(double z) {
    double value = wave.function().applyAsDouble(z);
    if (!Double.isFinite(value)) {
      throw new Refusal.BadInput("the wave is " + value + " at z = " + z);
    }
    return value;
  }

  /** Rounding a large z would shift the wave's phase, so its slope makes up for that. */
  double at(DD exact) {
    double z = exact.hi();
    return at(z)
        + (z > LEAST_CORRECTED && z < MOST_CORRECTED
            ? exact.lo() * (at(z + SLOPE_STEP) - at(z - SLOPE_STEP)) / (2 * SLOPE_STEP)
            : 0);
  }

  /** Returns the wave at r × x, which may underflow. */
  double at(double r, double x) {
    return r * x > TINY ? at(r * x) : at(TINY) * Math.pow(r / TINY * x, wave.power());
  }

  double power() {
    return wave.power();
  }

  /** Returns the logarithm of a bound on the wave at a z, and for a power from 0 up, below it. */
  double logEnvelope(double logZ) {
    double rising = wave.power() == 0 ? logPeak : logLead + wave.power() * logZ;
    return wave.power() < 0 ? Math.max(logPeak, rising) : Math.min(logPeak, rising);
  }

  /** Returns a bound on the wave from one z to another, which falls as its amplitude does. */
  double amplitude(double from, double to) {
    if (from < onset()) {
      double z = wave.power() < 0 ? from : to;
      return wave.power() == 0
          ? Math.exp(logPeak)
          : z == 0 && wave.power() > 0 ? 0 : Math.exp(logEnvelope(Math.log(z)));
    }
    double[] known = amplitudes.get();
    double ratio = from / onset();
    return known[Math.min(known.length - 1, Math.getExponent(ratio * ratio))];
  }

  /** Returns the z from which the wave swings about zero. */
  double onset() {
    return Math.max(1, wave.onset());
  }

  private double[] measureAmplitudes() {
    double[] largest = new double[HALF_OCTAVES];
    for (int k = 0; k < largest.length; k++) {
      for (double step = 0; step < HALF_PERIOD; step += AMPLITUDE_STEP) {
        largest[k] =
            Math.max(
                largest[k],
                Math.abs(at(onset() * Math.pow(2, k / 2.0) + step)) / Math.cos(AMPLITUDE_STEP / 2));
      }
    }
    return largest;
  }

  /** Returns the logarithm of a bound on the wave away from 0. */
  double logPeak() {
    return logEnvelope(LOG_RANGE);
  }

  List<Cell> near() {
    return near;
  }

  /** Returns the taps of a filter. */
  LaggedFilter.Taps taps(int doublings) {
    return taps.get(doublings).get();
  }

  /** Returns where far cell k starts. */
  double edge(double k) {
    return farStart + WIDTH * k;
  }

  /** Returns the index of the far cell that holds a z, with its fraction. */
  double index(double z) {
    return (z - farStart) / WIDTH;
  }

  /** Returns far cell k, if it is near enough to be worth keeping. */
  @Nullable Cell far(double k) {
    if (k >= KEPT) {
      return null;
    }
    Cell cell = far.get((int) k);
    if (cell == null) {
      cell = cell(edge(k), edge(k + 1));
      far.set((int) k, cell);
    }
    return cell;
  }

  /** Returns a falling window at a share of its length. */
  static double fall(double share) {
    return SHAPE.at(share);
  }

  /** Returns a falling window of the usual length at a node of one of its cells. */
  static double fall(int cell, int node) {
    return FALL[cell][node];
  }
}
