package io.github.nearquad.quadrature.transform;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import com.google.common.primitives.Doubles;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.integration.Accuracy;
import io.github.nearquad.quadrature.pieces.Anchor;
import io.github.nearquad.quadrature.pieces.Domain;
import io.github.nearquad.quadrature.pieces.Fitter;
import io.github.nearquad.quadrature.pieces.Integrand;
import io.github.nearquad.quadrature.pieces.Piece;
import io.github.nearquad.quadrature.pieces.PowerFit;
import io.github.nearquad.quadrature.pieces.Sampler;
import io.github.nearquad.quadrature.pieces.Span;
import io.github.nearquad.quadrature.pieces.WeightedIntegrand;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The transform of a {@link TableInterpolant}. Its interpolant is replaced by as few polynomials as
 * follow every row, so that a radius costs the same for a million rows as for a hundred.
 */
public final class TableTransform {
  /** A span is halved at most so often, which bounds the segments of a table of pure noise. */
  private static final int MAX_DEPTH = 24;

  private static final int MAX_SEGMENTS = 20_000;

  /** A power is measured between rows at least this far apart in ln x. */
  private static final double BASELINE = 0.02;

  /**
   * A polynomial follows the interpolant to this share of the tolerance, which leaves room for
   * cancellation, and within the next two.
   */
  private static final double SHARE_OF_TOLERANCE = 1e-4;

  private static final double FINEST = 1e-14;
  private static final double COARSEST = 1e-10;

  /**
   * Below the second row, spans shrink towards 0 by the ratio down to this x, and may be halved
   * that much more often.
   */
  private static final double NEAREST = 1e-200;

  private static final double RATIO = 100;
  private static final int MORE_DEPTH = 200;

  /** A polynomial need follow the rows no closer than this many times their own doubt. */
  private static final double DOUBTS = 4;

  /**
   * Fitted: what is left out may be this much larger than its power law. With less, a short table's
   * estimate is false.
   */
  private static final double SIZE_MARGIN = 1.5;

  /** What lies past an end is transformed far better than any table knows it. */
  private static final Accuracy OF_ENDS = new Accuracy(1e-10, 0);

  private final Transformer transformer;
  private final TableInterpolant table;
  private final boolean extrapolate;
  private final Fitter fitter;

  /** x^α e^(−cx) at the rows. */
  private final double[] envelope;

  public TableTransform(Transformer transformer, TableInterpolant table, boolean extrapolate) {
    this.transformer = transformer;
    this.table = table;
    this.extrapolate = extrapolate;
    fitter =
        new Fitter(
            new Sampler(
                new WeightedIntegrand(transformer.envelope(), null, Integrand.of(table::at))),
            LegendrePanel.SHORT);
    envelope = new double[table.size()];
    Arrays.setAll(
        envelope,
        i ->
            WideArithmetic.value(
                    transformer.envelope(), Wide.of(table.x(i) > 0 ? table.x(i) : table.x(1)))
                .doubleValue());
  }

  public TransformResult at(double[] radii, Accuracy tolerance) {
    if (transformer.waves().power() < 0 && Doubles.min(radii) == 0) {
      throw SingleRadii.infiniteAtZero();
    }
    int last = table.size() - 1;
    double[] edges = {table.x(0), table.x(last)};
    TransformResult rows =
        new PiecewiseTransform(
                transformer.waves(), segments(tolerance), edges, Double.POSITIVE_INFINITY)
            .at(radii);
    Arrays.fill(rows.magnitudes(), Double.POSITIVE_INFINITY);
    double[] inside = rows.judged(tolerance, table.size()).errors().clone();
    List<double[]> outside = List.of(addEnd(0, 1, radii, rows), addEnd(last, -1, radii, rows));
    rows.judged(tolerance, table.size());
    if (spoils(inside, rows)) {
      rows.warn(
          "the table is too coarse or too noisy for the tolerance, most of all near x = "
              + (float) table.x(worstInterval()));
    }
    for (int side = 0; side < 2; side++) {
      if (spoils(outside.get(side), rows)) {
        rows.warn(
            "the table is too short: f still matters "
                + (side == 0 ? "below x = " : "above x = ")
                + (float) edges[side]
                + (extrapolate
                    ? ", and is no clean power there"
                    : ", where it is taken for 0; extend it, or extrapolate"));
      }
    }
    return rows;
  }

  private static boolean spoils(double[] errors, TransformResult rows) {
    return IntStream.range(0, errors.length)
        .anyMatch(i -> !rows.converged(i) && errors[i] >= rows.errors()[i] / 4);
  }

  private int worstInterval() {
    int worst = 0;
    for (int i = 1; i < table.size() - 1; i++) {
      worst =
          doubt(i) * (table.x(i + 1) - table.x(i))
                  > doubt(worst) * (table.x(worst + 1) - table.x(worst))
              ? i
              : worst;
    }
    return worst;
  }

  private double doubt(int interval) {
    return table.error(interval) * Math.max(envelope[interval], envelope[interval + 1]);
  }

  /** Halves all spans level by level, until each polynomial is as good as the rows in it. */
  private List<Segment> segments(Accuracy tolerance) {
    double share = Math.max(FINEST, Math.min(COARSEST, SHARE_OF_TOLERANCE * tolerance.relative()));
    List<Segment> done = new ArrayList<>();
    List<Span> pending = List.of(new Span(Anchor.ZERO, 1, table.x(0), table.x(table.size() - 1)));
    for (int depth = 0; !pending.isEmpty(); depth++) {
      List<Span> next = new ArrayList<>();
      for (Span span : pending) {
        if (!(fitter.polynomial(span, 0) instanceof Piece.Fitted fit)) {
          throw new Refusal.BadInput("f x^alpha overflows a double near x = " + (float) span.far());
        }
        boolean last =
            span.near() == 0
                ? span.far() < NEAREST
                : depth > MAX_DEPTH + MORE_DEPTH * (span.far() < table.x(1) ? 1 : 0);
        Optional<Piece.Fitted> checked =
            checked(
                fit,
                share,
                last || fitter.isNarrow(span) || done.size() + pending.size() > MAX_SEGMENTS);
        if (checked.isPresent()) {
          done.add(Segment.of(checked.get()));
        } else {
          next.addAll(
              span.cutAt(
                  span.near() == 0 && span.far() < table.x(1)
                      ? span.far() / RATIO
                      : span.distance(0)));
        }
      }
      pending = next;
    }
    done.sort(Comparator.comparingDouble(Segment::lower));
    return done;
  }

  /** Returns a polynomial with the table's own error added, if it follows the rows or must do. */
  private Optional<Piece.Fitted> checked(Piece.Fitted fit, double share, boolean mustDo) {
    Span span = fit.span();
    double unit = Math.exp(fit.logUnit());
    int first = table.interval(span.near());
    int last = table.interval(span.far());
    double doubt = 0;
    for (int i = first; i <= last; i++) {
      doubt +=
          doubt(i) * (Math.min(table.x(i + 1), span.far()) - Math.max(table.x(i), span.near()));
    }
    double allowed =
        mustDo
            ? Double.POSITIVE_INFINITY
            : DOUBTS * doubt + share * fit.largest() * unit + LEAST_MEASURABLE;
    double missed = 0;
    double[] series = LegendrePanel.SHORT.coefficients(fit.parts()[0]);
    for (int i = first + 1;
        i <= last && Math.max(missed, fit.deviation() * unit / 2) <= allowed;
        i++) {
      double x = table.x(i);
      double value = LegendrePanel.SHORT.sum(series, span.t(x)) * unit / span.slope(x);
      missed += Math.abs(value - table.f(i) * envelope[i]) * (table.x(i + 1) - table.x(i - 1)) / 2;
    }
    if (Math.max(missed, fit.deviation() * unit / 2) > allowed) {
      return Optional.empty();
    }
    double deviation =
        unit == 0
            ? fit.deviation()
            : (doubt
                    + (last - first > LegendrePanel.SHORT.size()
                        ? missed
                        : Math.max(missed, fit.deviation() * unit)))
                / unit
                / 2;
    return Optional.of(
        new Piece.Fitted(
            span, fit.parts(), fit.logUnit(), fit.largest(), deviation, fit.noise(), false, 0));
  }

  /**
   * Adds what lies past an end, or else its size to the errors, and returns those errors. A power's
   * doubt is how much it changes over half an e-fold.
   */
  private double[] addEnd(int end, int inwards, double[] radii, TransformResult rows) {
    double[] errors = new double[radii.length];
    if (table.x(end) == 0 || table.f(end) == 0) {
      return errors;
    }
    int second = stepFrom(end, inwards);
    int third = stepFrom(second, inwards);
    PowerFit fit = PowerFit.of(table::x, table::f, end, second, third);
    double power = fit.power();
    double drift = fit.change() / Math.abs(Math.log(table.x(third) / table.x(end)));
    if (extrapolate && Double.isFinite(power)) {
      TransformResult beyond = beyond(end, power, radii);
      double other =
          power
              + (Double.isFinite(drift)
                  ? Doubles.constrainToRange(
                      drift, -1 - Math.abs(power) / 2, 1 + Math.abs(power) / 2)
                  : 1);
      double[] moved = sizesOr(() -> beyond(end, other, radii), beyond.real());
      Arrays.setAll(errors, i -> beyond.errors()[i] + moved[i]);
      Arrays.setAll(rows.real(), i -> rows.real()[i] + beyond.real()[i]);
    } else {
      double guess = !Double.isFinite(power) ? 0 : inwards < 0 ? Math.min(0, power) : power;
      System.arraycopy(
          sizesOr(() -> beyond(end, guess, radii), errors), 0, errors, 0, errors.length);
    }
    Arrays.setAll(rows.errors(), i -> rows.errors()[i] + errors[i]);
    return errors;
  }

  /** Returns how far a transform is from some values; infinite if it diverges. */
  private static double[] sizesOr(Supplier<TransformResult> transform, double[] from) {
    double[] sizes = new double[from.length];
    try {
      TransformResult rows = transform.get();
      Arrays.setAll(
          sizes, i -> SIZE_MARGIN * Math.abs(rows.real()[i] - from[i]) + rows.errors()[i]);
    } catch (Refusal e) {
      Arrays.fill(sizes, Double.POSITIVE_INFINITY);
    }
    return sizes;
  }

  private TransformResult beyond(int end, double power, double[] radii) {
    Node scaled = Node.x().over(Node.of(new BigDecimal(table.x(end))));
    Node law =
        Node.of(new BigDecimal(table.f(end)))
            .times(new Node.Power(scaled, Node.of(new BigDecimal(power))));
    Domain domain =
        end == 0 ? Domain.of(0, table.x(0)) : Domain.of(table.x(end), Double.POSITIVE_INFINITY);
    return transformer.of(Integrand.of(law), domain, radii, OF_ENDS);
  }

  private int stepFrom(int row, int inwards) {
    int next = row + inwards;
    while (Math.abs(next - row) < table.size() / 3
        && Math.abs(Math.log(table.x(next) / table.x(row))) < BASELINE) {
      next += inwards;
    }
    return next;
  }
}
