package io.github.nearquad.quadrature.transform;

import com.google.common.primitives.Doubles;
import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.pieces.Accuracy;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.Polynomial;
import io.github.nearquad.quadrature.pieces.PowerLaw;
import io.github.nearquad.quadrature.source.Anchor;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.Sampler;
import io.github.nearquad.quadrature.source.Span;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The transform of a table. Its error is that of the rows, of the polynomials that stand for them,
 * and of what lies past the ends.
 */
public final class TableTransform {

  /**
   * A polynomial follows the interpolant to this share of the tolerance, which leaves room for
   * cancellation.
   */
  private static final double SHARE_OF_TOLERANCE = 1e-4;

  /** It never follows more closely than this, which is near the rounding of its coefficients. */
  private static final double FINEST = 1e-14;

  /** It always follows at least this closely, whatever the tolerance. */
  private static final double COARSEST = 1e-10;

  /**
   * White noise is about ten times the interpolant's estimate of it. At first the polynomials may
   * pass through that, and so are few; for a radius that then misses its tolerance, they follow it.
   * Both bear on speed.
   */
  private static final double THROUGH_NOISE = 40;

  private static final double WITH_NOISE = 4;

  /**
   * Such noise adds in squares, and this is three of its standard deviations. It also covers a
   * table so coarse that the terms of the interpolant barely fall.
   */
  static final double SCATTER = 30;

  /** A power past an end is cut into spans of this ratio, on which 24 nodes have it to rounding. */
  private static final double RATIO = 4;

  /** Below this z, a wave is its power to the digits that any table has. */
  private static final double LEAST_Z = 1e-10;

  private static final Accuracy OF_ENDS = new Accuracy(1e-10, 0);

  /** What f is outside the rows. */
  public enum Outside {
    /** Unknown, and taken for 0. */
    DROPPED,
    /** Unknown, and taken for a power. */
    EXTRAPOLATED,
    /** Known to be 0. */
    NOTHING
  }

  private final Transformer transformer;
  private final TableInterpolant table;
  private final Outside outside;
  private final TableEnd lower;
  private final TableEnd upper;

  /** x^α e^(−cx) at the rows. */
  private final double[] envelope;

  public TableTransform(Transformer transformer, TableInterpolant table, Outside outside) {
    this.transformer = transformer;
    this.table = table;
    this.outside = outside;
    lower = new TableEnd(transformer, table, false);
    upper = new TableEnd(transformer, table, true);
    double[] x = new double[table.size()];
    Arrays.setAll(x, i -> table.x(i) > 0 ? table.x(i) : table.x(1));
    envelope = Evaluation.careful(transformer.envelope(), x);
  }

  private Sampler sampler(DoubleUnaryOperator f) {
    return new Sampler(new WeightedIntegrand(transformer.envelope(), null, Integrand.of(f)));
  }

  private boolean goesOn(TableEnd end) {
    return outside == Outside.EXTRAPOLATED && end.hasPower();
  }

  public TransformResult at(double[] radii, Accuracy tolerance) {
    if (transformer.waves().power() < 0 && Doubles.min(radii) == 0) {
      throw SingleRadii.infiniteAtZero();
    }
    double share =
        Doubles.constrainToRange(SHARE_OF_TOLERANCE * tolerance.relative(), FINEST, COARSEST);
    TableError ofRows =
        weighted(
            SCATTER,
            i ->
                table.error(i)
                    * Math.max(envelope[i], envelope[i + 1])
                    * (table.x(i + 1) - table.x(i)));
    double[] inside = Arrays.stream(radii).map(ofRows::at).toArray();
    TableSegments few =
        new TableSegments(table, envelope, sampler(table::at), share, THROUGH_NOISE);
    PiecewiseTransform first = continued(few, radii);
    double[] below = errors(lower, radii, r -> 1);
    double[] above = errors(upper, radii, first.shareBeyond(upper.edge()));
    TransformResult rows = through(few, first, radii).judged(tolerance, table.size());
    IntPredicate isPoor =
        i ->
            rows.errors()[i] > Math.max(rows.allowedOfLargest() - inside[i], below[i] + above[i])
                || (!rows.meetsOwnTolerance(i)
                    && rows.errors()[i]
                        > THROUGH_NOISE / WITH_NOISE * (inside[i] + below[i] + above[i]));
    int[] poor = IntStream.range(0, radii.length).filter(isPoor).toArray();
    rows.retaken(
        Arrays.stream(poor),
        radii,
        again -> {
          TableSegments many =
              new TableSegments(table, envelope, sampler(table::at), share, WITH_NOISE);
          PiecewiseTransform second = continued(many, again);
          double[] seen = errors(upper, again, second.shareBeyond(upper.edge()));
          for (int k = 0; k < poor.length; k++) {
            above[poor[k]] = Math.max(above[poor[k]], seen[k]);
          }
          return through(many, second, again);
        });
    Arrays.setAll(inside, i -> inside[i] + rows.errors()[i]);
    Arrays.setAll(rows.errors(), i -> inside[i] + below[i] + above[i]);
    Arrays.fill(rows.magnitudes(), Double.POSITIVE_INFINITY);
    rows.judged(tolerance, table.size());
    spoilt(inside, rows)
        .ifPresent(
            i ->
                rows.warn(
                    "the table is too coarse or too noisy for the tolerance, most of all near x = "
                        + (float) ofRows.worstAt(radii[i])));
    spoilt(below, rows).ifPresent(i -> rows.warn(tooShort("below", lower)));
    spoilt(above, rows).ifPresent(i -> rows.warn(tooShort("above", upper)));
    return rows;
  }

  private double[] errors(TableEnd end, double[] radii, DoubleUnaryOperator seen) {
    return outside == Outside.NOTHING
        ? new double[radii.length]
        : end.errors(radii, goesOn(end), seen);
  }

  private TableError weighted(double scatter, IntToDoubleFunction ofInterval) {
    TableError error = new TableError(transformer.waves(), scatter);
    for (int i = 0; i < table.size() - 1; i++) {
      error.add(table.x(i), table.x(i + 1), ofInterval.applyAsDouble(i));
    }
    return error;
  }

  /** Returns some polynomials with the powers beyond them, as far as some radii need those. */
  private PiecewiseTransform continued(TableSegments inner, double[] radii) {
    double least = Arrays.stream(radii).filter(r -> r > 0).min().orElse(1 / upper.edge());
    List<Segment> all =
        new ArrayList<>(goesOn(lower) ? below(Math.max(least, Doubles.max(radii))) : List.of());
    all.addAll(inner.segments());
    all.addAll(goesOn(upper) ? above(least) : List.of());
    double[] edges =
        Stream.of(lower, upper).filter(end -> !goesOn(end)).mapToDouble(TableEnd::edge).toArray();
    double end = goesOn(upper) ? all.get(all.size() - 1).upper() : Double.POSITIVE_INFINITY;
    return new PiecewiseTransform(transformer.waves(), all, edges, end);
  }

  /** Returns their transform, with the error of the polynomials alone. */
  private TransformResult through(
      TableSegments inner, PiecewiseTransform continued, double[] radii) {
    TransformResult rows = continued.at(radii);
    if (Doubles.min(radii) == 0 && (goesOn(lower) || goesOn(upper))) {
      TransformResult atZero = extrapolatedAtZero(inner);
      IntStream.range(0, radii.length)
          .filter(i -> radii[i] == 0)
          .forEach(i -> rows.take(i, atZero, 0));
    }
    TableError missed = weighted(0, inner::missed);
    Arrays.setAll(rows.errors(), i -> rows.errors()[i] + missed.at(radii[i]));
    return rows;
  }

  private List<Segment> below(double largestRadius) {
    Sampler sampler = sampler(lower::law);
    List<Segment> segments = new ArrayList<>();
    double x = lower.edge();
    for (; x * Math.max(largestRadius, 1 / upper.edge()) > LEAST_Z; x /= RATIO) {
      segments.add(0, exact(sampler, x / RATIO, x));
    }
    Piece sliver =
        PowerLaw.measured(sampler, new Span(Anchor.ZERO, 1, 0, x))
            .piece(transformer.waves().power());
    if (sliver.error() == Double.POSITIVE_INFINITY) {
      throw new Refusal.BadInput(
          "the integral diverges at x = 0, with the power that the table starts with");
    }
    segments.add(0, Segment.of(sliver));
    return segments;
  }

  private static Segment exact(Sampler sampler, double from, double to) {
    Polynomial polynomial = TableSegments.fit(sampler, new Span(Anchor.ZERO, 1, from, to));
    return Segment.of(polynomial, Elementary.timesExp(polynomial.error(), polynomial.logUnit()), 0);
  }

  /** They reach past the last window of the least radius. */
  private List<Segment> above(double leastRadius) {
    Sampler sampler = sampler(upper::law);
    List<Segment> segments = new ArrayList<>();
    double reach =
        2 * (upper.edge() + transformer.waves().edge(WaveTable.WINDOW + 1) / leastRadius);
    for (double x = upper.edge(); x < reach; x *= RATIO) {
      segments.add(exact(sampler, x, x * RATIO));
    }
    return segments;
  }

  /** No window ends a power at r = 0, so it is a plain integral. */
  private TransformResult extrapolatedAtZero(TableSegments inner) {
    double[] zero = {0};
    TransformResult sum =
        new PiecewiseTransform(
                transformer.waves(), inner.segments(), new double[0], Double.POSITIVE_INFINITY)
            .at(zero);
    for (TableEnd end : List.of(lower, upper)) {
      if (goesOn(end)) {
        Domain domain =
            end.edge() == table.x(0)
                ? Domain.of(0, end.edge())
                : Domain.of(end.edge(), Double.POSITIVE_INFINITY);
        try {
          TransformResult beyond = transformer.of(Integrand.of(end.law()), domain, zero, OF_ENDS);
          sum.real()[0] += beyond.real()[0];
          sum.errors()[0] += beyond.errors()[0];
        } catch (Refusal diverges) {
          sum.lose(0);
        }
      }
    }
    return sum;
  }

  /** Returns a row that has not converged, and owes a good part of that to some errors. */
  private static OptionalInt spoilt(double[] errors, TransformResult rows) {
    return IntStream.range(0, errors.length)
        .filter(i -> !rows.converged(i) && errors[i] >= rows.errors()[i] / 4)
        .findFirst();
  }

  private String tooShort(String side, TableEnd end) {
    return "the table is too short: f still matters "
        + side
        + " x = "
        + (float) end.edge()
        + (outside == Outside.EXTRAPOLATED
            ? ", and is no clean power there"
            : ", where it is taken for 0; extend it, extrapolate, or say that it is complete");
  }
}
