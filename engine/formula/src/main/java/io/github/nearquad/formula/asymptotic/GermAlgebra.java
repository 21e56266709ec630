package io.github.nearquad.formula.asymptotic;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sums, products and series of {@link Germ}s on one sliver. */
public final class GermAlgebra {
  /**
   * What is left of two numbers is taken for their rounding if it is within this share of them: a
   * few dozen operations.
   */
  static final double ROUNDING = 64 * EPSILON;

  private static final int LAST = Germ.TERMS - 1;

  /** Below e^this, a constant needs no level. */
  static final double LOG_MODERATE = 100;

  final Sliver sliver;
  private final boolean mayAssume;
  private boolean hasAssumed;

  /** Gives a function's k-th derivative over k!, on a range. */
  public interface Series {
    Range term(int k, Range at);
  }

  /**
   * Creates one.
   *
   * @param mayAssume whether numbers that cancel to their rounding are taken to cancel exactly
   */
  GermAlgebra(Sliver sliver, boolean mayAssume) {
    this.sliver = sliver;
    this.mayAssume = mayAssume;
  }

  boolean hasAssumed() {
    return hasAssumed;
  }

  /** Returns a value that was formed from numbers of some size, or 0 if it may be assumed to be. */
  Range settled(Range value, double size) {
    boolean vanishes =
        mayAssume
            && !value.hasSign()
            && !value.isZero()
            && value.largest() <= ROUNDING * size
            && value.isFinite();
    hasAssumed |= vanishes;
    return vanishes ? Range.ZERO : value;
  }

  private Range sum(Range a, Range b) {
    return a.isZero() ? b : b.isZero() ? a : settled(a.plus(b), a.largest());
  }

  /** Returns a sum of powers, which may be assumed to be whole. */
  private Range sumOfPowers(Range a, Range b) {
    Range sum = a.plus(b);
    double whole = Math.rint(sum.low());
    return sum.low() != sum.high() && settled(sum.plus(-whole), a.largest() + b.largest()).isZero()
        ? Range.of(whole)
        : sum;
  }

  public Range series(Germ a) {
    return a.series(sliver.distances);
  }

  /** Returns all that a function can be. */
  public Range values(Germ a) {
    Range values = series(a).times(sliver.values(a.order()));
    if (a.order().level() == 0) {
      return values;
    }
    return values.times(Range.of(a.order().level()).exp());
  }

  /** Returns whether a function falls to 0 from above, as a power or faster. */
  public boolean fallsToZero(Germ a) {
    return values(a).low() >= 0 && sliver.power(a.order()).low() > 0;
  }

  /** Returns the product of two orders, at the level of the first. */
  private Order product(Order a, Order b) {
    List<Order.Growth> growths = a.growths().isEmpty() ? b.growths() : a.growths();
    if (!a.growths().isEmpty() && !b.growths().isEmpty()) {
      growths = new ArrayList<>(growths);
      for (Order.Growth growth : b.growths()) {
        int place = Collections.binarySearch(growths, growth, Order.Growth.FASTEST_FIRST);
        if (place < 0) {
          growths.add(-place - 1, growth);
        } else {
          growths.set(place, growth.at(sum(growths.get(place).rate(), growth.rate())));
        }
      }
      growths.removeIf(growth -> growth.rate().isZero());
    }
    return new Order(
        a.level(), sumOfPowers(a.power(), b.power()), sumOfPowers(a.logs(), b.logs()), growths);
  }

  Germ times(Germ a, Germ b) {
    Range[] terms = new Range[2 * Germ.TERMS - 1];
    Arrays.fill(terms, Range.ZERO);
    for (int i = 0; i <= LAST; i++) {
      for (int j = 0; j <= LAST && !a.terms()[i].isZero(); j++) {
        if (!b.terms()[j].isZero()) {
          terms[i + j] = sum(terms[i + j], a.terms()[i].times(b.terms()[j]));
        }
      }
    }
    return lifted(truncated(product(a.order(), b.order()), terms), Range.of(b.order().level()));
  }

  /** Returns a function times e^log. */
  Germ lifted(Germ a, Range log) {
    if (log.isZero()) {
      return a;
    }
    Range level = log.plus(a.order().level());
    double whole = Math.abs(level.middle()) < LOG_MODERATE ? 0 : Math.rint(level.high());
    return a.times(level.plus(-whole).exp()).with(a.order().at(whole)).leading();
  }

  private Germ truncated(Order order, Range[] terms) {
    for (int k = terms.length - 1; k > LAST; k--) {
      terms[k - 1] =
          terms[k].isZero() ? terms[k - 1] : terms[k - 1].plus(terms[k].times(sliver.distances));
    }
    return new Germ(order, Arrays.copyOf(terms, Germ.TERMS)).leading();
  }

  Germ plus(Germ a, Germ b) {
    if (a.isZero() || b.isZero()) {
      return a.isZero() ? b : a;
    }
    Germ sum = led(a, b);
    sum = sum != null ? sum : led(b, a);
    return sum != null ? sum : covering(a, b);
  }

  /** Returns a + b in the order of a, unless b may outgrow that. */
  private @Nullable Germ led(Germ a, Germ b) {
    Order ratio = product(b.order(), a.order().pow(Range.of(-1)));
    double least = sliver.power(ratio).low();
    int shift =
        (int) Math.min(LAST, ratio.logs().high() > 0 ? Math.ceil(least) - 1 : Math.floor(least));
    if (!(least >= 0 && shift >= 0)) {
      return null;
    }
    Range share = sliver.values(ratio.shifted(-shift));
    double level =
        Math.max(
            a.order().level(),
            b.order().level() == 0 && a.order().level() == 0
                ? 0
                : Math.rint(b.order().level() + Math.log(share.high())));
    Range[] terms = Arrays.copyOf(a.at(level).terms(), Germ.TERMS + shift);
    Arrays.fill(terms, Germ.TERMS, terms.length, Range.ZERO);
    Range[] added = b.times(share).at(level).terms();
    for (int k = 0; k <= LAST; k++) {
      terms[k + shift] = sum(terms[k + shift], added[k]);
    }
    return truncated(a.order().at(level), terms);
  }

  /** Returns a + b in an order that covers both, where neither is known to lead. */
  private Germ covering(Germ a, Germ b) {
    double level = Math.max(a.order().level(), b.order().level());
    Range first = series(a.at(level));
    Range second = series(b.at(level));
    Range sum = first.plus(second);
    boolean alike = first.times(second).low() >= 0;
    Order order =
        new Order(
            level,
            sliver.power(a.order()).hull(sliver.power(b.order())),
            a.order().logs().hull(b.order().logs()),
            List.of());
    return Germ.of(order, alike ? sum : sum.hull(first).hull(second).hull(Range.ZERO));
  }

  /**
   * Returns a function of a bounded germ, by Taylor's series about its limit with Lagrange's
   * remainder.
   */
  public Germ compose(Germ u, Series function) {
    Germ plain = u.at(0);
    Range all = values(u);
    boolean hasLimit = plain.order().isConstant();
    if (!hasLimit && !(sliver.power(u.order()).low() > 0)) {
      return Germ.of(function.term(0, all));
    }
    Range limit = hasLimit ? plain.terms()[0] : Range.ZERO;
    Germ change = hasLimit ? plain.withoutConstant() : u;
    if (change.isZero()) {
      return Germ.of(function.term(0, limit)).leading();
    }
    Germ sum = Germ.of(function.term(LAST, all.hull(limit)));
    for (int k = LAST - 1; k >= 0; k--) {
      sum = plus(Germ.of(function.term(k, limit)), times(sum, change));
    }
    return sum;
  }
}
