package io.github.nearquad.quadrature.family;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Interrupts;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Callbacks as the components of one function. Each is scaled by its first values, so that none
 * hides the others. One that gives no number where others do drops out, and is 0 from then on.
 */
final class CallbackGroup extends Group implements Integrand.Batch {
  /** With more points than this on shared panels, members are about as quick apart. */
  private static final int MOST_POINTS = 1600;

  /** A call is counted as at least so many points, for its own time. */
  private static final int POINTS_OF_A_CALL = 16;

  private final MemberFunction f;
  private final @Nullable MemberEnds ends;
  private final int parts;

  /** What each member's values are multiplied by: a power of 2, or 0 once it has dropped out. */
  private final double[] scales;

  private int points;
  private int left;

  CallbackGroup(MemberFunction f, int[] members, Setting setting, MemberResults results) {
    super(members, setting, results);
    this.f = f;
    ends = setting.ends().orElse(null);
    parts = f.parts();
    scales = new double[members.length];
    left = members.length;
  }

  @Override
  Integrand integrand() {
    return new Integrand(Node.ONE, this);
  }

  @Override
  public int parts() {
    return parts;
  }

  @Override
  double unit(int member) {
    return scales[member] == 0
        ? 0
        : (ends == null ? 1 : ends.slope(members[member])) / scales[member];
  }

  @Override
  public boolean isSpent(Sampler sampler) {
    return points > MOST_POINTS || left == 0;
  }

  @Override
  public double[][] at(double[] t) {
    Interrupts.check();
    double[] values = ends == null ? f.onGrid(members, t) : mapped(ends, t);
    int n = t.length;
    if (points == 0) {
      Arrays.setAll(scales, m -> scale(values, m * n * parts, n * parts));
    }
    points += Math.max(POINTS_OF_A_CALL, n);
    double[][] components = new double[members.length * parts][];
    boolean isFinite = true;
    for (int m = 0; m < members.length; m++) {
      double[][] own = scales[m] == 0 ? new double[parts][n] : f.components(values, m * n, n);
      for (int p = 0; p < parts; p++) {
        isFinite &= multiply(own[p], scales[m]);
        components[m * parts + p] = own[p];
      }
    }
    if (!isFinite) {
      dropFaulty(components);
    }
    return components;
  }

  /** Multiplies some values in place, and returns whether they are all numbers. */
  private static boolean multiply(double[] values, double factor) {
    for (int j = 0; j < values.length; j++) {
      values[j] *= factor;
    }
    for (double value : values) {
      if (!(Math.abs(value) <= Double.MAX_VALUE)) {
        return false;
      }
    }
    return true;
  }

  private double[] mapped(MemberEnds all, double[] t) {
    int[] owners = new int[members.length * t.length];
    double[] x = new double[owners.length];
    for (int m = 0; m < members.length; m++) {
      Arrays.fill(owners, m * t.length, (m + 1) * t.length, members[m]);
      all.map(members[m], t, x, m * t.length);
    }
    return f.at(owners, x);
  }

  /** The outer values are left out, since one next to a singular end says nothing of the size. */
  private double scale(double[] values, int from, int count) {
    double size = 0;
    for (int j = parts; j < count - parts; j++) {
      size += Math.abs(values[from + j]);
    }
    boolean isOrdinary = size > LEAST_MEASURABLE && size < 1 / LEAST_MEASURABLE;
    return isOrdinary ? Math.scalb(1.0, -Math.getExponent(size)) : 1;
  }

  /** Where every member gives no number, that is the examiner's to handle, as for one alone. */
  private void dropFaulty(double[][] components) {
    for (int j = 0; j < components[0].length; j++) {
      int point = j;
      int[] faulty =
          IntStream.range(0, members.length)
              .filter(
                  m ->
                      !Double.isFinite(
                          components[m * parts][point] + components[(m + 1) * parts - 1][point]))
              .toArray();
      for (int k = 0; k < faulty.length && faulty.length < left; k++) {
        scales[faulty[k]] = 0;
        for (int p = 0; p < parts; p++) {
          Arrays.fill(components[faulty[k] * parts + p], 0);
        }
      }
      left -= faulty.length < left ? faulty.length : 0;
    }
  }
}
