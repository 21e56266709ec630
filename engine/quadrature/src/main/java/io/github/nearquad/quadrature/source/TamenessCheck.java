package io.github.nearquad.quadrature.source;

import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import java.util.List;
import java.util.function.Predicate;

/**
 * Shows that a weight's factor holds no surprise, so that a plain scan tells where the weight lies:
 * its logarithm is smooth on the scale of the distance from 0 or an end, and far out the weight
 * falls faster than the polynomials grow.
 */
public final class TamenessCheck {
  /** How many times the weight's size a scan reaches. */
  public static final double SCANNED = 1e6;

  /** In ln of the distance; some steps of a scan. */
  private static final double FINEST = 0.1;

  /**
   * A factor that needs more looks, or one closer to an end than this share of the size, takes the
   * slower sampler.
   */
  private static final int PATIENCE = 1000;

  private static final double NEAREST = 1e-3;

  private TamenessCheck() {}

  /**
   * Returns whether that holds.
   *
   * @param whole the weight, with the factor in it
   * @param size a length that is typical of the weight
   * @param logTypical the logarithm of some value that it takes
   */
  public static boolean holds(
      Node factor, WeightedIntegrand whole, Domain domain, double size, double logTypical, int n) {
    SmoothnessCheck ofLog =
        new SmoothnessCheck(
            Outline.of(new Node.WholePower(Builtin.LOG.of(factor), 2).plus(Node.ONE)));
    SmoothnessCheck ofWhole = new SmoothnessCheck(whole.outline());
    Predicate<Span> isSmooth = ofLog::passes;
    Predicate<Span> isNegligible =
        span ->
            whole.logBound(span, Math.min(ofWhole.logBound(span), whole.logBoundOfFormulas(span)))
                < logTypical - 4 * n * Math.log(span.far() / size);
    return domain.spans().stream()
        .allMatch(
            span ->
                span.isEndless()
                    ? isAll(span.between(0, SCANNED * size), size, isSmooth)
                        && isAll(
                            span.between(SCANNED * size, Outline.HORIZON * size),
                            size,
                            isSmooth.and(isNegligible))
                    : isAll(span, size, isSmooth));
  }

  /** Returns whether a span can be cut into parts that all pass a test, none of them fine. */
  private static boolean isAll(Span whole, double size, Predicate<Span> test) {
    return Search.inOrder(
            List.of(whole),
            PATIENCE,
            span -> {
              if (test.test(span)) {
                return Search.Look.clear();
              }
              return span.logRatio() < FINEST || span.far() < NEAREST * size
                  ? Search.Look.found()
                  : Search.Look.into(
                      span.cutAt(span.near() == 0 ? span.far() / 4 : span.distance(0)));
            })
        .isClear();
  }
}
