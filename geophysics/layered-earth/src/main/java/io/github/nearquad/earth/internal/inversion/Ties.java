package io.github.nearquad.earth.internal.inversion;

import io.github.nearquad.numerics.math.CallerPool;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which stations are neighbours, and how strongly each pair is tied.
 *
 * <p>A station is tied to the nearest one in each of six sectors, unless a third lies between them.
 * So ties reach across survey lines, however dense these are. The strength falls as one over the
 * distance, and dies out past a few times the usual spacing of the lines.
 */
public final class Ties {
  private static final int SECTORS = 6;

  /** Turns the sectors, so that no common grid has stations on their edges. */
  private static final double TURN = 0.1234;

  private static final double STRONGEST = 4;
  private static final double FADING = 4;
  private static final double LONGEST = 10;

  /** Lines that are further apart than this many steps along them are surveys of their own. */
  private static final double WIDEST_LINES = 40;

  /** Station i has the ties from first[i] to before first[i + 1]. */
  final int[] first;

  final int[] others;
  final double[] strengths;
  private final double spacing;
  private final int repeated;

  private record Tie(int a, int b, double value) {}

  /** Creates them from the pairs, each with its strength. */
  private Ties(int count, List<Tie> ties, double spacing, int repeated) {
    this.spacing = spacing;
    this.repeated = repeated;
    first = new int[count + 1];
    for (Tie tie : ties) {
      first[tie.a]++;
      first[tie.b]++;
    }
    for (int s = 0; s < count; s++) {
      first[s + 1] += first[s];
    }
    others = new int[2 * ties.size()];
    strengths = new double[others.length];
    for (Tie tie : ties) {
      others[--first[tie.a]] = tie.b;
      others[--first[tie.b]] = tie.a;
      strengths[first[tie.a]] = tie.value;
      strengths[first[tie.b]] = tie.value;
    }
  }

  /** Returns the ties between places; one whose x is NaN gets none. */
  public static Ties of(double[] x, double[] y) {
    int[] placed =
        Sector.sorted(
            IntStream.range(0, x.length).filter(i -> !Double.isNaN(x[i])),
            Comparator.<Integer>comparingDouble(i -> x[i] + 0.0).thenComparingDouble(i -> y[i]));
    List<Tie> ties = new ArrayList<>();
    IntStream.Builder distinct = IntStream.builder();
    for (int k = 0; k < placed.length; k++) {
      if (k > 0 && x[placed[k]] == x[placed[k - 1]] && y[placed[k]] == y[placed[k - 1]]) {
        ties.add(new Tie(placed[k - 1], placed[k], STRONGEST));
      } else {
        distinct.add(placed[k]);
      }
    }
    int repeated = ties.size();
    List<Tie> lengths = lengths(x, y, distinct.build().toArray());
    double[] shortest = new double[x.length];
    double[] longest = new double[x.length];
    for (Tie tie : lengths) {
      for (int end : new int[] {tie.a, tie.b}) {
        shortest[end] = shortest[end] == 0 ? tie.value : Math.min(shortest[end], tie.value);
        longest[end] = Math.max(longest[end], tie.value);
      }
    }
    double usual = median(shortest);
    double spacing = Math.min(median(longest), WIDEST_LINES * usual);
    for (Tie tie : lengths) {
      if (tie.value <= LONGEST * spacing) {
        double fade = Math.exp(-Math.pow(tie.value / (FADING * spacing), 2));
        ties.add(new Tie(tie.a, tie.b, fade * Math.min(STRONGEST, usual / tie.value)));
      }
    }
    return new Ties(x.length, ties, spacing, repeated);
  }

  private static double median(double[] values) {
    double[] sorted = Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(sorted.length - 1) / 2];
  }

  /** Returns the pairs of neighbours, each with its distance. */
  private static List<Tie> lengths(double[] x, double[] y, int[] stations) {
    List<Sector> sectors =
        IntStream.range(0, SECTORS)
            .mapToObj(k -> new Sector(TURN + 2 * Math.PI * k / SECTORS, x, y))
            .toList();
    List<int[]> rough = CallerPool.map(SECTORS, k -> sectors.get(k).foremost(stations));
    int[][] nearest =
        CallerPool.map(SECTORS, k -> sectors.get(k).nearest(rough.get(k), rough))
            .toArray(int[][]::new);
    List<Tie> lengths = new ArrayList<>();
    for (int a : stations) {
      for (int sector = 0; sector < SECTORS; sector++) {
        int b = nearest[sector][a];
        boolean isNew = b >= 0 && (a < b || nearest[(sector + SECTORS / 2) % SECTORS][b] != a);
        if (isNew
            && Arrays.stream(nearest)
                .noneMatch(
                    near -> isBetween(near[a], a, b, x, y) || isBetween(near[b], a, b, x, y))) {
          lengths.add(new Tie(a, b, Math.hypot(x[a] - x[b], y[a] - y[b])));
        }
      }
    }
    return lengths;
  }

  /** Returns whether a and b are seen from c in directions more than 110° apart. */
  private static boolean isBetween(int c, int a, int b, double[] x, double[] y) {
    if (c < 0) {
      return false;
    }
    double dot = (x[a] - x[c]) * (x[b] - x[c]) + (y[a] - y[c]) * (y[b] - y[c]);
    double cross = (x[a] - x[c]) * (y[b] - y[c]) - (y[a] - y[c]) * (x[b] - x[c]);
    return dot < -0.36 * Math.abs(cross);
  }

  /** Returns the ties among some stations, which are numbered anew in the order given. */
  Ties among(int[] stations) {
    int[] number = new int[count()];
    Arrays.fill(number, -1);
    for (int k = 0; k < stations.length; k++) {
      number[stations[k]] = k;
    }
    List<Tie> kept = new ArrayList<>();
    for (int a : stations) {
      for (int t = first[a]; t < first[a + 1]; t++) {
        if (number[others[t]] > number[a]) {
          kept.add(new Tie(number[a], number[others[t]], strengths[t]));
        }
      }
    }
    return new Ties(stations.length, kept, spacing, 0);
  }

  int count() {
    return first.length - 1;
  }

  boolean isAlone(int station) {
    return first[station] == first[station + 1];
  }

  /** Returns how many stations are at the very place of an earlier one. */
  int repeated() {
    return repeated;
  }

  /** Returns the usual distance to a station's farthest neighbour: on a map, the line spacing. */
  public double spacing() {
    return spacing;
  }
}
