package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.classical.LegendrePanel;
import io.github.nearquad.numerics.math.Elementary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Takes a piece of a {@link WeightedIntegrand} one step further: from a bound to a look for breaks,
 * from there to samples, and from samples to halves. The caller decides which pieces deserve it.
 */
public final class Refiner {

  /** Closer to an anchor than this share of its size, a formula's bounds drown in rounding. */
  private static final double BLIND = 1e-13;

  /** Tails are followed to this many times the largest scale in sight. */
  static final double HORIZON = 1e40;

  /** Roughness below this that halving does not reduce is the noise of the code. */
  private static final double NOISE = 1e-7;

  private final WeightedIntegrand integrand;
  private final Fitter fitter;
  private final SmoothnessCheck smoothness;
  private final boolean hasFormula;
  private final double scale;
  private final double horizon;

  /** Creates one for a curve whose features are expected about a scale. */
  public Refiner(WeightedIntegrand integrand, LegendrePanel rule, double scale) {
    this.integrand = integrand;
    this.scale = scale;
    fitter = new Fitter(integrand, rule);
    smoothness = new SmoothnessCheck(integrand.formula());
    hasFormula = !integrand.formula().equals(Node.ONE);
    double largest = Math.max(1, scale);
    for (Node node : integrand.formula().all()) {
      if (node instanceof Node.Constant constant && constant.exact().signum() != 0) {
        largest = Math.max(largest, Math.exp(Math.abs(constant.wide().logAbs())));
      }
    }
    horizon = Math.min(1e290, HORIZON * largest);
  }

  public int evaluations() {
    return fitter.evaluations();
  }

  public double horizon() {
    return horizon;
  }

  public boolean canSplit(Span span) {
    return !fitter.isNarrow(span);
  }

  /**
   * Returns the first pieces, in the order of x. Code gets pieces that are even in asinh(distance /
   * scale), since only samples can find its features.
   *
   * @param step their width in that variable
   * @param reach how far they go on an endless span
   */
  public List<Piece> start(List<Span> spans, double step, double reach) {
    return start(spans, step, reach, !integrand.isFormula());
  }

  /** Returns such even pieces on finite spans, for a formula too. */
  public List<Piece> grid(List<Span> spans, double step) {
    return start(spans, step, 0, true);
  }

  private List<Piece> start(List<Span> spans, double step, double reach, boolean even) {
    List<Piece> pieces = new ArrayList<>();
    for (Span span : spans) {
      double from = Elementary.asinh(span.near() / scale);
      double width = Elementary.asinh((span.isEndless() ? reach : span.far()) / scale) - from;
      int count = even ? (int) Math.ceil(width / step) : 1;
      double[] cuts = new double[Math.max(0, span.isEndless() && even ? count : count - 1)];
      Arrays.setAll(cuts, j -> scale * Math.sinh(from + width * (j + 2 * Span.MIDDLE) / count));
      pieces.addAll(bounded(span.cutAt(cuts), 0));
    }
    return pieces;
  }

  /** Returns what an open piece becomes, in the order of x. */
  public List<Piece> refine(Piece piece) {
    if (!(piece instanceof Piece.Bounded bounded)) {
      return split(piece);
    }
    return switch (bounded.look()) {
      case NONE -> examine(bounded);
      case SMOOTH -> List.of(fitter.polynomial(piece.span(), bounded.depth()));
      case ROUGH -> split(piece);
    };
  }

  private List<Piece> examine(Piece.Bounded piece) {
    Span span = piece.span();
    int depth = piece.depth();
    if (span.isEndless()) {
      boolean last = span.near() >= horizon;
      return last || isOnlyCode(span) ? List.of(fitter.powerLaw(span, !last, depth)) : split(piece);
    }
    boolean blind =
        span.far() <= Math.max(BLIND * Math.abs(span.anchor().value()), innermost(span));
    BreakFinder.Finding finding = hasFormula ? smoothness.breakIn(span) : BreakFinder.Finding.CLEAR;
    Anchor anchor = finding.anchor();
    if (anchor != null && !fitter.isNarrow(span)) {
      return bounded(span.cutAt(anchor), 0);
    }
    if (span.near() == 0
        && (blind || (integrand.function().code() != null && !fitter.isRegularAtAnchor(span)))) {
      return List.of(fitter.powerLaw(span, span.far() > innermost(span), depth));
    }
    if (blind
        || !hasFormula
        || fitter.isNarrow(span)
        || span.bounds().image(integrand.formula()).isUndefined()) {
      return List.of(fitter.polynomial(span, depth));
    }
    SmoothnessCheck.Verdict verdict =
        finding.isClear()
            ? smoothness.judge(span)
            : new SmoothnessCheck.Verdict(false, Double.POSITIVE_INFINITY);
    double logBound = Math.min(piece.logError(), integrand.logBound(span, verdict.logBound()));
    return List.of(
        new Piece.Bounded(
            span, logBound, verdict.isSmooth() ? Piece.Look.SMOOTH : Piece.Look.ROUGH, depth));
  }

  private boolean isOnlyCode(Span tail) {
    return !hasFormula && !integrand.isFormula() && tail.near() > 0;
  }

  /** Returns the length of the last piece next to an anchor. */
  private double innermost(Span span) {
    return fitter.closest(span)
        * PowerLaw.STRIDE
        * PowerLaw.STRIDE
        * (span.anchor().value() == 0 ? 1 : 4);
  }

  /** Returns the two parts of any piece. Towards an anchor or infinity, the strides grow. */
  public List<Piece> split(Piece piece) {
    Span span = piece.span();
    int depth = depth(piece);
    double stride = Math.exp(Math.min(Math.scalb(0.83, depth), integrand.isFormula() ? 300 : 9.7));
    if (span.isEndless()) {
      double cut =
          span.near() == 0 ? scale * 2 * Span.MIDDLE : Math.min(horizon, span.near() * stride);
      return bounded(span.cutAt(cut), span.near() == 0 ? 0 : depth + 1);
    }
    if (span.near() == 0 && span.far() > innermost(span)) {
      return bounded(span.cutAt(Math.max(span.far() / stride, innermost(span))), depth + 1);
    }
    List<Span> halves = span.cutAt(span.distance(2 * Span.MIDDLE - 1));
    if (piece instanceof Piece.Fitted whole
        && whole.roughness() < NOISE
        && !integrand.isFormula()) {
      List<Piece> fitted =
          List.of(fitter.polynomial(halves.get(0), 0), fitter.polynomial(halves.get(1), 0));
      // A kink lies in one half only, whereas noise stays in both, and at its level.
      return fitted.get(0) instanceof Piece.Fitted a
              && fitted.get(1) instanceof Piece.Fitted b
              && Math.min(a.roughness(), b.roughness()) > whole.roughness() / 4
              && Math.max(a.roughness(), b.roughness()) < 16 * whole.roughness()
          ? List.of(a.asNoise(), b.asNoise())
          : fitted;
    }
    return bounded(halves, depth);
  }

  private static int depth(Piece piece) {
    if (piece instanceof Piece.Bounded bounded) {
      return bounded.depth();
    }
    return piece instanceof Piece.Fitted fitted ? fitted.depth() : ((PowerLaw) piece).depth();
  }

  private List<Piece> bounded(List<Span> spans, int depth) {
    List<Piece> pieces = new ArrayList<>();
    for (Span span : spans) {
      pieces.add(new Piece.Bounded(span, logBound(span), Piece.Look.NONE, depth));
    }
    return pieces;
  }

  /** At the horizon, a tail is judged by its start. */
  private double logBound(Span span) {
    if (!hasFormula && integrand.logFactor() == null) {
      return integrand.isFormula() ? Math.log(span.length()) : Double.POSITIVE_INFINITY;
    }
    if (!span.isEndless()) {
      return integrand.logBound(span);
    }
    return span.near() >= horizon
        ? integrand.logBound(span.between(span.near(), 1000 * span.near()))
        : Double.POSITIVE_INFINITY;
  }
}
