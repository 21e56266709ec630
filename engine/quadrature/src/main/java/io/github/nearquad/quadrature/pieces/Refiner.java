package io.github.nearquad.quadrature.pieces;

import static io.github.nearquad.numerics.math.Binary64.LEAST_MEASURABLE;

import io.github.nearquad.formula.asymptotic.Expansion;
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

  /**
   * Towards an anchor or infinity, the first stride in ln d. It doubles each time, up to a limit
   * for formulas and one for code. It bears on speed alone.
   */
  private static final double FIRST_STRIDE = 0.83;

  private static final double LONGEST_STRIDE = 300;
  private static final double LONGEST_CODE_STRIDE = 9.7;

  /** At the horizon, a tail is judged by this many times its start. */
  private static final double LAST_LOOK = 1000;

  /** Tails are followed to this many times the largest scale in sight. */
  public static final double HORIZON = 1e40;

  /** Roughness below this that halving does not reduce is the noise of the code. */
  public static final double NOISE = 1e-7;

  private final WeightedIntegrand integrand;
  private final Sampler sampler;
  private final Fitter fitter;
  private final BreakFinder breaks;
  private final SmoothnessCheck smoothness;
  private final boolean hasFormula;
  private final double scale;
  private final double horizon;

  /** Creates one for a curve whose features are expected about a scale. */
  public Refiner(WeightedIntegrand integrand, LegendrePanel rule, double scale) {
    this.integrand = integrand;
    this.scale = scale;
    sampler = new Sampler(integrand);
    fitter = new Fitter(sampler, rule);
    breaks = new BreakFinder(integrand.outline());
    smoothness = new SmoothnessCheck(integrand.outline());
    hasFormula = integrand.hasFormula();
    horizon =
        Math.min(
            1 / LEAST_MEASURABLE, HORIZON * Math.max(scale, integrand.outline().largestScale()));
  }

  public int evaluations() {
    return sampler.evaluations();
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
        span.far()
            <= Math.max(Sampler.BLIND * Math.abs(span.anchor().value()), fitter.innermost(span));
    BreakFinder.Finding finding = hasFormula ? breaks.in(span) : BreakFinder.Finding.CLEAR;
    Anchor anchor = finding.anchor();
    if (anchor != null && !fitter.isNarrow(span)) {
      return bounded(span.cutAt(anchor), 0);
    }
    if (span.near() == 0
        && (blind || (integrand.code() != null && !fitter.isRegularAtAnchor(span)))) {
      return List.of(fitter.powerLaw(span, span.far() > fitter.innermost(span), depth));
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

  /** Returns the two parts of any piece. Towards an anchor or infinity, the strides grow. */
  public List<Piece> split(Piece piece) {
    Span span = piece.span();
    int depth = depth(piece);
    double stride =
        Math.exp(
            Math.min(
                Math.scalb(FIRST_STRIDE, depth),
                integrand.isFormula() ? LONGEST_STRIDE : LONGEST_CODE_STRIDE));
    if (span.isEndless()) {
      double cut =
          span.near() == 0 ? scale * 2 * Span.MIDDLE : Math.min(horizon, span.near() * stride);
      return bounded(span.cutAt(cut), span.near() == 0 ? 0 : depth + 1);
    }
    if (span.near() == 0 && span.far() > fitter.innermost(span)) {
      return bounded(span.cutAt(Math.max(span.far() / stride, fitter.innermost(span))), depth + 1);
    }
    List<Span> halves = span.halves();
    if (piece instanceof Piece.Fitted whole
        && whole.roughness() < NOISE
        && !integrand.isFormula()) {
      List<Piece> fitted =
          List.of(fitter.polynomial(halves.get(0), 0), fitter.polynomial(halves.get(1), 0));

      return fitted.get(0) instanceof Piece.Fitted a
              && fitted.get(1) instanceof Piece.Fitted b
              && isNoise(whole.roughness(), a.roughness(), b.roughness())
          ? List.of(a.asNoise(), b.asNoise())
          : fitted;
    }
    return bounded(halves, depth);
  }

  /**
   * Tells from the roughness of a span and its halves whether it is the noise of code. A kink lies
   * in one half only, whereas noise stays in both, at about its level.
   */
  public static boolean isNoise(double whole, double first, double second) {
    return whole < NOISE
        && Math.min(first, second) > whole / 4
        && Math.max(first, second) < 16 * whole;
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

  private double logBound(Span span) {
    if (!hasFormula && integrand.logFactor() == null) {
      return integrand.isFormula() ? Math.log(span.length()) : Double.POSITIVE_INFINITY;
    }
    if (!span.isEndless()) {
      return Math.min(integrand.logBound(span), logBoundOfTail(span));
    }
    return span.near() >= horizon
        ? logBound(span.between(span.near(), LAST_LOOK * span.near()))
        : Double.POSITIVE_INFINITY;
  }

  /** Far out, intervals cannot follow exponents that cancel, but the formula's expansion can. */
  private double logBoundOfTail(Span span) {
    if (!integrand.isFormula() || span.near() < LAST_LOOK) {
      return Double.POSITIVE_INFINITY;
    }
    Expansion tail =
        new Expansion(
            integrand.formula(),
            span.anchor().position(),
            span.direction(),
            span.near(),
            true,
            true);
    Expansion.Integral integral = tail.integral(0);
    return tail.isSteady() ? integral.logBound() : Double.POSITIVE_INFINITY;
  }
}
