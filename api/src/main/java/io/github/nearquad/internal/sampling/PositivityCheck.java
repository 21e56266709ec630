package io.github.nearquad.internal.sampling;

import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Wide;
import io.github.nearquad.quadrature.source.Domain;
import io.github.nearquad.quadrature.source.Search;
import io.github.nearquad.quadrature.source.Span;
import java.util.concurrent.atomic.AtomicInteger;

/** Looks for a place where a formula that should be a weight is negative or undefined. */
public final class PositivityCheck {
  /** A sign that the bounds have not settled in so many steps is left to the samples. */
  private static final int PATIENCE = 600;

  /**
   * Bounds hold only where a formula is defined, so this many values are taken whatever they say.
   */
  private static final int FEWEST_LOOKS = 16;

  /**
   * The distances that are searched; nearer to an anchor, x has under two digits of the distance.
   */
  private static final double FARTHEST = 1e30;

  private static final double NEAREST = 1e-14;

  /** A NaN further out than this may come from an overflow, and is left to the samples. */
  private static final double DEFINED = 1e6;

  /** A value counts as negative from this many times its running error. */
  private static final double SURE = 4;

  /** Keeps the looks off round numbers, where a formula may be 0 / 0. */
  private static final double OFF_CENTRE = 0.01;

  private PositivityCheck() {}

  /** Refuses the formula if it finds such a place. */
  public static void require(String noun, Node formula, Domain domain) {
    if (formula.equals(Node.ONE)) {
      return;
    }
    AtomicInteger looks = new AtomicInteger();
    Search.widestFirst(
        domain.spans(),
        PATIENCE,
        whole -> {
          Span span = inReach(whole);
          double middle = span.distance(OFF_CENTRE);
          Wide value = WideArithmetic.value(formula, span.exactX(middle));
          boolean undefined =
              Double.isNaN(value.lead())
                  && value.error() == 0
                  && middle < DEFINED * (1 + Math.abs(span.anchor().value()));
          if (value.lead() < -SURE * value.error() || undefined) {
            throw refusal(noun, value.doubleValue(), span.x(middle));
          }
          boolean inDoubt =
              looks.getAndIncrement() < FEWEST_LOOKS
                  || !(span.bounds().image(formula).low().lead() >= 0);
          return inDoubt ? Search.Look.into(span.cutAt(middle)) : Search.Look.clear();
        });
  }

  private static Span inReach(Span whole) {
    double size = Math.abs(whole.anchor().value());
    double far = whole.isEndless() ? FARTHEST * Math.max(1, size) : whole.far();
    return whole.between(
        Math.max(whole.near(), Math.min(far / 2, Math.max(NEAREST * size, 1 / FARTHEST))), far);
  }

  public static Refusal.BadInput refusal(String noun, double value, double x) {
    return new Refusal.BadInput(
        "the %s must be positive, but it is %s at x = %s"
            .formatted(noun, value == 0 ? "negative" : value, x));
  }
}
