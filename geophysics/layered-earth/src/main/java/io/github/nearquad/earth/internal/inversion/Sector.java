package io.github.nearquad.earth.internal.inversion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A sixth of the view from each station. With u and v measured from its two edges, it holds the
 * stations that have more of both.
 */
final class Sector {
  private static final int MAX_SLIDES = 500;

  private final double[] x;
  private final double[] y;
  private final double[] u;
  private final double[] v;

  /** Creates the sector about a direction. */
  Sector(double axis, double[] x, double[] y) {
    this.x = x;
    this.y = y;
    u = along(axis + Math.PI / 3);
    v = along(axis - Math.PI / 3);
  }

  private double[] along(double angle) {
    double cos = Math.cos(angle);
    double sin = Math.sin(angle);
    return IntStream.range(0, x.length).mapToDouble(i -> x[i] * cos + y[i] * sin).toArray();
  }

  /**
   * Returns for each station the one in the sector that is least far along its axis, or −1. It
   * sweeps down u over a Fenwick tree in v, which takes O(n log n) however the stations lie.
   */
  int[] foremost(int[] stations) {
    int[] byV = sorted(Arrays.stream(stations), Comparator.comparingDouble(i -> -v[i]));
    int[] rank = new int[x.length];
    for (int k = 0; k < byV.length; k++) {
      rank[byV[k]] = k + 1;
    }
    int[] tree = new int[stations.length + 1];
    int[] foremost = new int[x.length];
    Arrays.fill(tree, -1);
    Arrays.fill(foremost, -1);
    for (int i : sorted(Arrays.stream(stations), Comparator.comparingDouble(k -> -u[k]))) {
      for (int node = rank[i]; node > 0; node -= node & -node) {
        foremost[i] = first(foremost[i], tree[node]);
      }
      for (int node = rank[i]; node < tree.length; node += node & -node) {
        tree[node] = first(tree[node], i);
      }
    }
    return foremost;
  }

  private int first(int i, int j) {
    return i < 0 || (j >= 0 && u[j] + v[j] < u[i] + v[i]) ? j : i;
  }

  /** Slides from each foremost station along the links between them, while that leads nearer. */
  int[] nearest(int[] foremost, List<int[]> links) {
    int[] nearest = foremost.clone();
    for (int a = 0; a < nearest.length; a++) {
      for (int slide = 0, from = -1; slide < MAX_SLIDES && nearest[a] != from; slide++) {
        from = nearest[a];
        for (int[] link : links) {
          int c = link[from];
          if (c >= 0 && u[c] > u[a] && v[c] > v[a] && square(a, c) < square(a, nearest[a])) {
            nearest[a] = c;
          }
        }
      }
    }
    return nearest;
  }

  private double square(int a, int b) {
    return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
  }

  static int[] sorted(IntStream stations, Comparator<Integer> order) {
    return stations.boxed().sorted(order).mapToInt(i -> i).toArray();
  }
}
