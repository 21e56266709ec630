package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.TINY;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.CallerPool;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.numerics.math.Rounding;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Piece;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A function in segments, and its transform at any radius. */
final class PiecewiseTransform {

  /** The radii that one worker takes at a time. */
  private static final int BLOCK = 256;

  /**
   * No peak of the transform is narrower in ln r than the finest segment is in ln x, so the nodes
   * of a panel this many times as wide cannot all miss one.
   */
  private static final double FOOTPRINT = 6;

  /**
   * The rounding of a weight, a value and their product; that of z counts too, times the wave's
   * power.
   */
  private static final double ROUNDINGS = 3;

  private final WaveTable waves;
  private final Segment[] segments;
  private final double[] breaks;
  private final Zones zones;
  private final double end;
  private final double[] inZones;
  private final double[] anywhere;

  /**
   * Creates one from adjoining segments.
   *
   * @param edges where the function breaks apart from their anchors
   * @param end the x past which the function goes on unseen; infinite if it is 0 there
   */
  PiecewiseTransform(WaveTable waves, List<Segment> segments, double[] edges, double end) {
    this.waves = waves;
    this.segments = segments.toArray(Segment[]::new);
    this.end = end;
    inZones = segments.stream().mapToDouble(Segment::errorInZones).toArray();
    anywhere = segments.stream().mapToDouble(Segment::errorWithRounding).toArray();
    DoubleStream.Builder found = DoubleStream.builder();
    Arrays.stream(edges).forEach(found);
    for (Segment segment : segments) {
      if (!Double.isFinite(segment.mass())) {
        throw new Refusal.BadInput("f overflows a double near x = " + (float) segment.upper());
      }
      if (!segment.isFromOrigin() && (segment.isPolynomial() || segment.span().near() == 0)) {
        found.add(segment.span().anchor().value());
      }
    }
    breaks = found.build().filter(x -> x > 0).sorted().distinct().toArray();
    zones = new Zones(waves, this.segments, breaks);
  }

  /** Returns the transform, by the quickest way that meets a tolerance at each radius. */
  TransformResult at(double[] radii, Accuracy tolerance) {
    boolean isSmooth =
        breaks.length == 0 && Arrays.stream(segments).allMatch(Segment::isFromOrigin);
    Optional<LaggedFilter> filter =
        isSmooth ? LaggedFilter.of(waves, segments, radii) : Optional.empty();
    if (filter.isEmpty()) {
      return interpolated(radii, tolerance);
    }
    boolean goesOn = segments[segments.length - 1].isPolynomial();
    TransformResult rows =
        filter
            .get()
            .at(radii, goesOn ? end : Double.POSITIVE_INFINITY, unseen())
            .judged(tolerance, 0);
    return rows.retaken(
        IntStream.range(0, radii.length).filter(i -> !rows.meetsOwnTolerance(i)),
        radii,
        poor -> interpolated(poor, tolerance));
  }

  /** Returns the error at a ln r of all that a filter leaves out. */
  private DoubleUnaryOperator unseen() {
    double[] logErrors = new double[segments.length];
    Arrays.setAll(
        logErrors, i -> Math.log(segments[i].sliver() == null ? anywhere[i] : segments[i].size()));
    double flat = Arrays.stream(logErrors).map(log -> Math.exp(log + waves.logPeak())).sum();
    return waves.power() == 0
        ? logR -> flat
        : logR ->
            IntStream.range(0, segments.length)
                .filter(i -> logErrors[i] > Double.NEGATIVE_INFINITY)
                .mapToDouble(i -> Math.exp(logErrors[i] + segments[i].logEnvelope(waves, logR)))
                .sum();
  }

  private TransformResult interpolated(double[] radii, Accuracy tolerance) {
    double finest =
        Arrays.stream(segments)
            .filter(Segment::isPolynomial)
            .mapToDouble(Segment::logWidth)
            .reduce(breaks.length > 0 ? 0 : Double.POSITIVE_INFINITY, Math::min);
    RadialGrid grid =
        new RadialGrid(radii, Math.min(TransformPartition.FIRST_WIDTH, FOOTPRINT * finest), waves);
    TransformResult rows = grid.spread(at(grid.nodes())).judged(tolerance, 0);
    return rows.retaken(
        grid.interpolated().filter(i -> !rows.meetsOwnTolerance(i)), radii, this::at);
  }

  /** Returns the transform; a radius of 0 takes only the segments. */
  TransformResult at(double[] radii) {
    TransformResult rows = new TransformResult(radii.length);
    CallerPool.forEachBlock(
        0,
        radii.length,
        BLOCK,
        (from, to) -> {
          Sums sums = new Sums();
          for (int i = from; i < to; i++) {
            sums.fill(radii[i], rows, i);
          }
        });
    return rows;
  }

  /** Returns for any radius how much of the function past an x its windows let in. */
  DoubleUnaryOperator shareBeyond(double x) {

    return r -> r == 0 ? 1 : zones.shareBeyond(r, x);
  }

  /** The sums of one radius after another. */
  private final class Sums implements RadiusQuadrature.Sink {
    final RadiusQuadrature quadrature = new RadiusQuadrature(waves, segments, zones, this);
    final double[] values = new double[LegendrePanel.SHORT.size() + 3];
    final double[] sums = new double[2];

    double magnitude;
    double error;
    double scatter;

    void fill(double r, TransformResult rows, int row) {
      double moved = 0;
      if (r == 0) {
        atZero();
      } else if (!zones.hasPhaseAt(r)) {
        rows.lose(row);
        return;
      } else if (run(r, end)) {
        // The function never calms down, so a second window shows what the first one cuts off.
        double real = sums[0];
        double imaginary = sums[1];
        run(r, end / 2);
        moved = Math.hypot(sums[0] - real, sums[1] - imaginary);
        sums[0] = real;
        sums[1] = imaginary;
      }
      double features = 0;
      double logR = Math.log(r);
      for (int i = 0; i < segments.length; i++) {
        Segment segment = segments[i];
        error += ofPlace(segment, r, logR);
        Piece sliver = segment.sliver();
        if (sliver != null && r > 0) {
          addSliver(segment, sliver, r);
        } else if (anywhere[i] > 0) {
          double envelope = Math.exp(segment.logEnvelope(waves, logR));
          error += envelope == 0 ? 0 : anywhere[i] * envelope;
          features += segment.isNarrow() ? segment.mass() * envelope : 0;
        }
      }
      rows.real()[row] = sums[0];
      rows.imaginary()[row] = sums[1];
      rows.errors()[row] =
          error
              + moved
              + EPSILON * ((ROUNDINGS + Math.abs(waves.power())) * magnitude + Math.sqrt(scatter));
      rows.magnitudes()[row] = magnitude + features;
    }

    /**
     * Segments that crowd towards a break all share the rounding of r, x and their product there,
     * so that does not scatter.
     */
    private double ofPlace(Segment segment, double r, double logR) {
      if (segment.isFromOrigin() || !(r * segment.span().far() < 1)) {
        return 0;
      }

      return 3
          * Rounding.UNIT
          * r
          * segment.upper()
          * segment.size()
          * Math.exp(segment.logEnvelope(waves, logR));
    }

    private void reset() {
      sums[0] = 0;
      sums[1] = 0;
      magnitude = 0;
      error = 0;
      scatter = 0;
    }

    private boolean run(double r, double until) {
      reset();
      return quadrature.run(r, until);
    }

    private void atZero() {
      reset();
      double wave = waves.power() == 0 ? waves.at(TINY) : 0;
      for (int i = 0; i < segments.length; i++) {
        for (int p = 0; p < segments[i].series().length; p++) {
          sums[p] += 2 * wave * segments[i].series()[p][0];
        }
        magnitude += Math.abs(wave) * segments[i].mass();
        error += 2 * Math.abs(wave) * inZones[i];
      }
    }

    private void addSliver(Segment segment, Piece sliver, double r) {
      double atEdge = waves.at(r, sliver.span().x(sliver.span().far()));
      // Away from 0, the sliver may lie at a zero of the wave.
      double amplitude =
          segment.isFromOrigin()
              ? Math.abs(atEdge)
              : waves.amplitude(r * segment.lower(), r * segment.upper());
      Piece product = sliver.timesWave(atEdge, segment.turn(waves, r), amplitude);
      for (int k = 0; k < product.value().size(); k++) {
        sums[k] += Elementary.timesExp(product.value().get(k), product.logUnit());
      }
      magnitude += Elementary.timesExp(product.magnitude(), product.logUnit());
      error += Elementary.timesExp(product.error() + product.rounding(), product.logUnit());
    }

    @Override
    public void add(int segment, double[] t, double[] weights, int count, double phase) {
      double[][] series = segments[segment].series();
      double mass = 0;
      for (int p = 0; p < series.length; p++) {
        LegendrePanel.SHORT.sums(series[p], t, count, values);
        double sum = 0;
        double size = 0;
        for (int j = 0; j < count; j++) {
          double term = weights[j] * values[j];
          sum += term;
          size += Math.abs(term);
          mass += Math.abs(weights[j]);
        }
        sums[p] += sum;
        magnitude += size;
        scatter += size * phase * size * phase / count;
      }
      error += inZones[segment] * mass;
    }

    @Override
    public double magnitude() {
      return magnitude;
    }
  }
}
