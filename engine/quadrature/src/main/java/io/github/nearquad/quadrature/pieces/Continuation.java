package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;
import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import com.google.common.primitives.Doubles;
import io.github.nearquad.numerics.classical.ChebyshevPanel;
import io.github.nearquad.numerics.classical.LobattoPanel;
import io.github.nearquad.numerics.math.Elementary;
import io.github.nearquad.quadrature.source.Components;
import io.github.nearquad.quadrature.source.Outline;
import io.github.nearquad.quadrature.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Extrapolates polynomials on spans of one ratio to the end that they approach.
 *
 * <p>Near an end, a function is a sum of powers of the distance, perhaps times logarithms. Its
 * integrals over such spans then form a {@link GeometricSeries}, whose sum is the integral over the
 * whole end. The values at each point of the spans obey the same recurrence, so a reader that needs
 * the function itself gets one more polynomial at each step.
 */
final class Continuation {
  /** The spans that the shortest fit and its checks take. */
  static final int FEWEST_SPANS = 2 + GeometricSeries.LATER_FITS;

  /** The degree to which a power is resolved over one span. Higher terms are only noise. */
  static final int DEGREE = 16;

  /** The rounding of a span's integral: that of a weight, a value, the slope and the sum. */
  private static final double ROUNDING = EPSILON;

  /** Noise that averages out is counted as so many of its standard deviations. */
  private static final double DEVIATIONS = 3;

  private final List<Polynomial> run;
  private final Reader reader;
  private final double shift;
  private final LobattoPanel panel;
  private final boolean isTail;
  private final double logUnit;

  /** The power of the distance in the reader's own factor, which the sums include. */
  private final double extra;

  /** The values on each span, by component, in the common unit: measured, and then continued. */
  private final List<double[][]> values = new ArrayList<>();

  private final List<Span> spans = new ArrayList<>();

  /** The fit of each component; none if any has no sum. */
  private final List<GeometricSeries.Fit> fits = new ArrayList<>();

  /**
   * Fits a run of polynomials on Chebyshev panels.
   *
   * @param shift how far the true end may be from the anchor
   */
  Continuation(List<Polynomial> run, Reader reader, double shift) {
    this.run = run;
    this.reader = reader;
    this.shift = shift;
    Span first = run.get(0).span();
    panel = reader.panel().orElse(ChebyshevPanel.of(DEGREE));
    logUnit = run.get(0).logUnit();
    isTail = run.get(1).span().near() > first.near();
    extra = isTail ? 0 : reader.powerAt(first.anchor().value());
    for (Polynomial polynomial : run) {
      spans.add(polynomial.span());
      values.add(
          Arrays.stream(polynomial.values())
              .map(each -> smoothed(each, polynomial))
              .toArray(double[][]::new));
    }
    for (int k = 0; k < values.get(0).length; k++) {
      double[] terms = terms(k, run.size());
      Optional<GeometricSeries.Fit> fit =
          new GeometricSeries(terms, noise(k, terms, true), noise(k, terms, false))
              .best(1 / NoisyEnd.RATIO);
      if (fit.isEmpty()) {
        fits.clear();
        return;
      }
      fits.add(fit.get());
    }
  }

  /** Returns a component on this panel and in this unit, without its higher terms. */
  private double[] smoothed(double[] component, Polynomial polynomial) {
    double[] smooth = component.clone();
    if (!polynomial.panel().equals(panel)) {
      double[] series = Arrays.copyOf(polynomial.panel().coefficients(component), DEGREE + 1);
      smooth =
          Arrays.stream(panel.points(1)).map(share -> ChebyshevPanel.sum(series, share)).toArray();
    }
    return Arrays.stream(smooth)
        .map(each -> Elementary.timesExp(each, polynomial.logUnit() - logUnit))
        .toArray();
  }

  /** Returns the error of the sum as a share of the run's magnitude; infinite if there is none. */
  double relativeError() {
    double magnitude =
        IntStream.range(0, fits.size())
            .mapToDouble(k -> LobattoPanel.size(terms(k, run.size())))
            .sum();
    return fits.isEmpty() ? Double.POSITIVE_INFINITY : error() / magnitude;
  }

  private double error() {
    return fits.stream().mapToDouble(GeometricSeries.Fit::error).sum();
  }

  /** Returns how many spans the fits use. */
  int used() {
    return fits.stream().mapToInt(GeometricSeries.Fit::end).max().orElse(run.size());
  }

  /** Returns the pieces from the first span that a fit uses to the end, the outermost first. */
  List<Piece> pieces() {
    if (fits.isEmpty()) {
      return List.of(Piece.bounded(endFrom(0), Double.POSITIVE_INFINITY, Basis.NOISY, null));
    }
    int from = fits.stream().mapToInt(GeometricSeries.Fit::start).min().orElseThrow();
    List<Piece> pieces = new ArrayList<>();
    for (int j = from; j < used(); j++) {
      pieces.add(polynomial(j, 0));
    }
    // The fits' errors count the noise of those spans too.
    pieces.add(end(used(), error() / weightAtEdge(used())));
    return pieces;
  }

  /** Returns the end that starts with span j. */
  Span endFrom(int j) {
    Span last = spans.get(Math.max(0, j - 1));
    double edge = isTail == (j > 0) ? last.far() : last.near();
    return isTail ? last.between(edge, Double.POSITIVE_INFINITY) : last.between(0, edge);
  }

  /** Returns the reader's factor at the start of span j, relative to that of the first span. */
  private double weightAtEdge(int j) {
    return extra == 0 ? 1 : Math.pow(NoisyEnd.RATIO, -extra * j);
  }

  /** Returns a component's integrals over the first spans, times the reader's factor. */
  private double[] terms(int component, int count) {
    double[] terms = new double[count];
    double[] weighted = new double[panel.degree() + 1];
    double[] factors = new double[weighted.length];
    Arrays.setAll(factors, i -> Math.pow(NoisyEnd.RATIO, extra * (panel.share(i) - 1)));
    for (int j = 0; j < count; j++) {
      double[] v = values.get(j)[component];
      Arrays.setAll(weighted, i -> v[i] * factors[i]);
      terms[j] = panel.integral(weighted) * weightAtEdge(j);
    }
    return terms;
  }

  /**
   * Returns the noise of a component's terms, from the last coefficients. Those of one span may be
   * small by chance, so its neighbours' count too.
   *
   * @param isAveraged whether the noise differs from point to point, and so averages out in the
   *     integral, or may be the same at all, as that of a rounded constant is
   */
  private double[] noise(int component, double[] terms, boolean isAveraged) {
    double[] levels = new double[terms.length];
    for (int j = 0; j < levels.length; j++) {
      Polynomial polynomial = run.get(j);
      double[] last = polynomial.panel().lastCoefficients(polynomial.values()[component]);
      // A coefficient has about the noise of the integral, and √(2 / N) of that of a value.
      double ofIntegral =
          Elementary.timesExp(
              LobattoPanel.size(last) / last.length, polynomial.logUnit() - logUnit);
      levels[j] =
          ofIntegral
              * weightAtEdge(j)
              * (isAveraged ? DEVIATIONS : Math.sqrt(polynomial.panel().degree() / 2.0));
    }
    double[] noise = new double[terms.length];
    for (int j = 0; j < noise.length; j++) {
      double outer = j > 0 ? levels[j - 1] / 2 : 0;
      double inner =
          j + 1 < levels.length && run.get(j + 1).panel().equals(run.get(j).panel())
              ? levels[j + 1] / 4
              : 0;
      // The values are f × d × ln RATIO, and shifting the end changes ∫ f by the change of f.
      double[] v = values.get(j)[component];
      double change =
          Math.abs(v[0] / spans.get(j).near() - v[v.length - 1] / spans.get(j).far())
              / Math.log(NoisyEnd.RATIO);
      noise[j] =
          Math.max(levels[j], Math.max(outer, inner))
              + (isAveraged ? 0 : shift / 2 * change * weightAtEdge(j))
              + ROUNDING * Math.abs(terms[j]);
    }
    return noise;
  }

  /** Continues, on span j, each component that is past its fit. */
  private void extend(int j) {
    if (j == spans.size()) {
      Span end = endFrom(j);
      spans.add(end.upTo(isTail ? end.edge() * NoisyEnd.RATIO : end.edge() / NoisyEnd.RATIO));
      values.add(new double[fits.size()][]);
    }
    for (int k = 0; k < fits.size(); k++) {
      double[] c = fits.get(k).coefficients();
      if (j >= fits.get(k).end()) {
        double[] next = new double[panel.degree() + 1];
        for (int i = 0; i < c.length; i++) {
          double factor = c[i] / weightAtEdge(c.length - i);
          double[] earlier = values.get(j - c.length + i)[k];
          Arrays.setAll(next, point -> next[point] + factor * earlier[point]);
        }
        values.get(j)[k] = next;
      }
    }
  }

  /** Returns span j as a piece with an error. */
  private Piece polynomial(int j, double error) {
    extend(j);
    double[][] v = values.get(j);
    double largest =
        Arrays.stream(v).mapToDouble(each -> Math.max(Doubles.max(each), -Doubles.min(each))).sum();
    Components tail = new Components(Arrays.stream(v).mapToDouble(panel::tail).toArray());
    return new Polynomial(spans.get(j), panel, v, logUnit, largest, tail, tail, null)
        .piece(error + (reader.onlySums() ? 0 : offSeries(j)), 0, Basis.NOISY, null);
  }

  /**
   * The fit holds for the integrals. Returns how far the values on span j may be from the function
   * all the same: as far as those of the last fitted span are from the recurrence.
   */
  private double offSeries(int j) {
    double sum = 0;
    for (int k = 0; k < fits.size(); k++) {
      double[] c = fits.get(k).coefficients();
      int last = Math.max(c.length, fits.get(k).end() - 1);
      double[] miss = values.get(last)[k].clone();
      for (int i = 0; i < c.length; i++) {
        double factor = c[i] / weightAtEdge(c.length - i);
        double[] earlier = values.get(last - c.length + i)[k];
        Arrays.setAll(miss, point -> miss[point] - factor * earlier[point]);
      }
      double size = LobattoPanel.size(values.get(last)[k]);
      double share =
          size == 0
              ? 0
              : j < last ? Math.scalb(1.0, j - last) : LobattoPanel.size(values.get(j)[k]) / size;
      sum += share * LobattoPanel.size(miss) / miss.length;
    }
    return sum;
  }

  /** Returns the end that starts with span j, given the error of its sum. */
  private Piece end(int j, double error) {
    double[] sums = new double[fits.size()];
    Arrays.setAll(sums, k -> fits.get(k).rest(terms(k, j), j) / weightAtEdge(j));
    Components value = new Components(sums);
    Span span = endFrom(j);
    if (reader.onlySums()) {
      return new Piece(
          span, Shape.Unknown.INSTANCE, value, value.norm(), error, 0, logUnit, Basis.NOISY, null);
    }
    double[] terms = terms(0, j);
    double rate = Math.log(Math.abs(terms[j - 2] / terms[j - 1])) / Math.log(NoisyEnd.RATIO);
    Shape shape =
        new Shape.End(
            isTail ? -rate - 1 : rate - 1 - extra, 1, rate > 0 ? rate / (rate + 1) : Span.MIDDLE);
    boolean isLast = !(span.edge() > LEAST_MEASURABLE && span.edge() < Outline.FARTHEST);
    return new Piece(
        span,
        shape,
        value,
        value.norm(),
        0,
        error,
        logUnit,
        Basis.NOISY,
        isLast ? null : any -> next(j, error, value.norm()));
  }

  /** Splits one more polynomial off an end. The two share its error as they share its integral. */
  private List<Piece> next(int j, double error, double size) {
    double share = Math.min(Span.MIDDLE, polynomial(j, 0).magnitude() / size);
    return List.of(polynomial(j, share * error), end(j + 1, (1 - share) * error / weightAtEdge(1)));
  }
}
