package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import com.google.common.primitives.Doubles;
import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.numerics.Limits;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.PowerFit;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A transform as a matrix, from values on panels that are even in ln x to all the radii. It works
 * on each panel's Legendre coefficients, of which a wave that is nearly a power there feels only
 * the first few.
 */
public final class TransformMatrix {

  /** The documented limits, which keep a plan to 160 MB. */
  private static final int MAX_RADII = 20_000;

  private static final double MAX_ENTRIES = 2e7;

  /** An entry below this share of Σ |weight| is its rounding. */
  private static final double ROUNDING = 4 * EPSILON;

  /**
   * Fitted: a panel with a larger tail may hide a wave. With more, a plan's estimate for a wavy f
   * is false.
   */
  private static final double UNRESOLVED = 1e-9;

  /** Two measurements of a power that differ by less than this show a clean power. */
  private static final double CLEAN_POWER = 1e-3;

  /** A clean power diverges if it is below −1 or within this of it. */
  private static final double LEAST_RATE = 1e-9;

  private static final LegendrePanel RULE = LegendrePanel.SHORT;

  /** A panel's width in ln x. Fitted: on wider ones a Gaussian is not resolved to 1e-10. */
  private static final double WIDTH = 0.8;

  /** In ln r. A Gaussian's transform is still interpolated to 1e-11. */
  private static final double RADIAL_WIDTH = 0.9;

  /**
   * Towards 0 a function is nearly a power, so the panels there are ever wider. They span e^35.5,
   * which is 1 / ε.
   */
  private static final double[] NEAR_ZERO = {12, 8, 6, 4, 2.5, 1.5, 1.5};

  private final WaveTable waves;
  private final Accuracy tolerance;
  private final Segment[] panels;
  private final double[] nodes;

  /** x^α e^(−cx) dx/dt at the nodes. */
  private final double[] factors;

  private final RadialGrid grid;

  /** For each panel: what each coefficient adds to each radius of the grid, and then Σ |weight|. */
  private final Column[][] columns;

  /** The wave where the first panel starts. */
  private final double[] firstWaves;

  /** Entries for the radii in order, which are negligible outside a range. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Column(double[] entries, int from, int to) {
    static Column of(double[] entries, double[] masses) {
      int from = 0;
      int to = entries.length;
      while (to > 0 && Math.abs(entries[to - 1]) <= ROUNDING * masses[to - 1]) {
        to--;
      }
      while (from < to && Math.abs(entries[from]) <= ROUNDING * masses[from]) {
        from++;
      }
      return new Column(Arrays.copyOf(entries, to), from, to);
    }

    /** Has one index for both arrays, so that HotSpot vectorises it. */
    void addTo(double[] sums, double factor) {
      for (int i = from; i < to; i++) {
        sums[i] += factor * entries[i];
      }
    }
  }

  public TransformMatrix(Transformer transformer, double[] radii, Accuracy tolerance) {
    Limits.check("the number of radii of a plan", radii.length, MAX_RADII);
    if (Doubles.min(radii) == 0) {
      throw new Refusal.BadInput(
          "a plan needs radii above 0; at 0 the transform is a plain integral");
    }
    this.tolerance = tolerance;
    waves = transformer.waves();
    panels =
        panels(
            Math.min(1, 1 / Doubles.max(radii)) / 4,
            waves.edge(WaveTable.WINDOW + 1) / Doubles.min(radii));
    nodes = new double[panels.length * RULE.size()];
    grid = new RadialGrid(radii, RADIAL_WIDTH, waves);
    if ((double) nodes.length * grid.nodes().length > MAX_ENTRIES) {
      throw new Refusal.BadInput(
          "this plan has " + nodes.length + " nodes; times the radii, the limit is 20,000,000");
    }
    factors = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      Span span = panels[i / RULE.size()].span();
      nodes[i] = span.distance(RULE.node(i % RULE.size()));
      factors[i] = Evaluation.careful(transformer.envelope(), nodes[i]) * span.slope(nodes[i]);
    }
    firstWaves = Arrays.stream(grid.nodes()).map(r -> waves.at(r * panels[0].lower())).toArray();
    columns = columns(grid.nodes());
  }

  private static Segment[] panels(double start, double end) {
    List<Segment> panels = new ArrayList<>();

    double x = start * Math.exp(-Arrays.stream(NEAR_ZERO).sum());
    for (int k = 0; x < end; k++) {
      double next = x * Math.exp(k < NEAR_ZERO.length ? NEAR_ZERO[k] : WIDTH);
      panels.add(Segment.blank(new Span(Anchor.ZERO, 1, x, next)));
      x = next;
    }
    return panels.toArray(Segment[]::new);
  }

  private Column[][] columns(double[] radii) {
    double[][][] entries = new double[panels.length][RULE.size() + 1][radii.length];
    double[][] row = new double[panels.length][RULE.size() + 1];
    RadiusQuadrature quadrature =
        new RadiusQuadrature(
            waves,
            panels,
            new Zones(waves, panels, new double[0]),
            new RadiusQuadrature.Sink() {
              @Override
              public void add(int segment, double[] t, double[] weights, int count, double phase) {
                RULE.spread(t, weights, count, row[segment]);
                double mass = 0;
                for (int j = 0; j < count; j++) {
                  mass += Math.abs(weights[j]);
                }
                row[segment][RULE.size()] += mass;
              }

              @Override
              public double magnitude() {
                return 0;
              }
            });
    for (int i = 0; i < radii.length; i++) {
      quadrature.run(radii[i], Double.POSITIVE_INFINITY);
      for (int p = 0; p < panels.length; p++) {
        for (int k = 0; k <= RULE.size() && row[p][RULE.size()] > 0; k++) {
          entries[p][k][i] = row[p][k];
          row[p][k] = 0;
        }
      }
    }
    Column[][] trimmed = new Column[panels.length][];
    for (int p = 0; p < panels.length; p++) {
      double[] masses = entries[p][RULE.size()];
      trimmed[p] =
          Arrays.stream(entries[p]).map(column -> Column.of(column, masses)).toArray(Column[]::new);
      entries[p] = new double[0][];
    }
    return trimmed;
  }

  public double[] nodes() {
    return nodes;
  }

  /** Returns the transform of the real parts, and perhaps the imaginary, of values at the nodes. */
  public TransformResult apply(double[]... parts) {
    TransformResult known = new TransformResult(firstWaves.length);
    for (int p = 0; p < parts.length; p++) {
      add(parts[p], p == 0 ? known.real() : known.imaginary(), known.errors());
    }
    TransformResult rows = grid.spread(known);
    Arrays.fill(rows.magnitudes(), Double.POSITIVE_INFINITY);
    return rows.judged(tolerance, nodes.length);
  }

  private void add(double[] values, double[] sums, double[] errors) {
    if (values.length != nodes.length) {
      throw new Refusal.BadInput(
          "the plan has " + nodes.length + " nodes, but there are " + values.length + " values");
    }
    double[] h = new double[RULE.size()];
    for (int p = 0; p < panels.length; p++) {
      double largest = 0;
      for (int j = 0, i = p * h.length; j < h.length; j++, i++) {
        h[j] = factors[i] == 0 ? 0 : values[i] * factors[i];
        if (!Double.isFinite(h[j])) {
          throw new Refusal.BadInput("f is " + values[i] + " at x = " + nodes[i]);
        }
        largest = Math.abs(h[j]) > largest ? Math.abs(h[j]) : largest;
      }
      if (largest > LEAST_MEASURABLE) {
        addPanel(p, h, largest, sums, errors);
      }
    }
  }

  private void addPanel(int p, double[] h, double largest, double[] sums, double[] errors) {
    double[] series = RULE.coefficients(h);
    int size = series.length;
    for (int k = 0; k < size; k++) {
      if (Math.abs(series[k]) > EPSILON * largest) {
        columns[p][k].addTo(sums, series[k]);
      }
    }
    double tail = Math.abs(series[size - 1]) + Math.abs(series[size - 2]);
    columns[p][size].addTo(errors, tail + 3 * EPSILON * largest);

    // What a panel does not resolve may have the wave's own frequency, also outside the window.
    if (tail > UNRESOLVED * largest) {
      double anywhere = tail * Math.exp(waves.logPeak());
      for (int i = columns[p][size].to; i < errors.length; i++) {
        errors[i] += anywhere;
      }
    }
    if (p == 0) {
      addSliver(h, sums, errors);
    }
  }

  /** Below the first panel, f goes on as the power that its first nodes show. */
  private void addSliver(double[] h, double[] sums, double[] errors) {
    PowerFit fit = PowerFit.of(j -> nodes[j], j -> h[j], 0, 2, 6);
    double drift = Math.abs(fit.change());
    double start = panels[0].lower();
    double atNode = h[0] * 2 / panels[0].logWidth();
    Components edge = new Components(atNode * Math.pow(start / nodes[0], fit.power()));
    PowerLaw law =
        new PowerLaw(new Span(Anchor.ZERO, 1, 0, start), edge, 0, fit.power() - 1, drift);
    if (fit.power() + waves.power() < LEAST_RATE && drift < CLEAN_POWER) {
      throw new Refusal.BadInput(
          "the integral diverges at x = 0.0, where f x^alpha goes as the power "
              + (float) law.power());
    }
    Piece sliver = law.piece(waves.power());
    boolean known = Double.isFinite(sliver.error());
    double error = known ? Math.min(sliver.error(), sliver.value().norm()) : Math.abs(atNode);
    for (int i = 0; i < sums.length; i++) {
      sums[i] += known ? sliver.value().get(0) * firstWaves[i] : 0;
      errors[i] += error * Math.abs(firstWaves[i]);
    }
  }
}
