package io.github.nearquad.formula.arithmetic;

import com.google.common.collect.Maps;
import com.google.common.math.BigIntegerMath;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A constant formula without rounding: a sum of rational multiples of 1, of π, and of whatever else
 * is in it. That shows 0.1 × 10 to be whole, and sin π or ln 2 − ln 2 to be 0, which no precision
 * can.
 *
 * @param terms each such part with its factor, none of which is 0
 */
record Exact(Map<Node, BigFraction> terms) {
  /** A longer rational power is left as a part of its own. It bears on speed alone. */
  private static final int MOST_BITS = 40_000;

  private static final Node PI = new Node.Pi();

  /** 2 sin(kπ / 6) up to k = 5, where it is rational, and else −1. */
  private static final int[] SINES = {0, 1, -1, 2, -1, 1};

  static Exact of(Node node) {
    if (node instanceof Node.Constant constant) {
      BigDecimal value = constant.exact();
      BigFraction power = BigFraction.of(BigInteger.TEN.pow(Math.abs(value.scale())));
      BigFraction digits = BigFraction.of(value.unscaledValue());
      return of(value.scale() > 0 ? digits.divide(power) : digits.multiply(power));
    }
    if (node instanceof Node.Folded folded) {
      return of(folded.exact());
    }
    if (node instanceof Node.Chain chain) {
      Exact value = of(chain.first());
      for (Node.Link link : chain.links()) {
        Exact next = of(link.operand());
        value =
            switch (link.operator()) {
              case '+' -> value.plus(next);
              case '-' -> value.plus(next.times(BigFraction.of(-1)));
              case '*' -> value.times(next);
              default -> value.over(next);
            };
      }
      return value;
    }
    List<Exact> parts = node.parts().stream().map(Exact::of).toList();
    Iterator<Exact> each = parts.iterator();
    Node plain = node.withParts(any -> each.next().formula());
    return known(plain, parts).orElseGet(() -> part(plain));
  }

  private static Exact of(BigFraction value) {
    return part(Node.ONE).times(value);
  }

  private static Exact part(Node node) {
    return new Exact(Map.of(node, BigFraction.ONE));
  }

  /** Returns the value of an operation, where a rule gives it. */
  private static Optional<Exact> known(Node node, List<Exact> parts) {
    if (node instanceof Node.WholePower power) {
      return parts.get(0).pow(power.exponent());
    }
    if (node instanceof Node.Power && parts.get(1).equals(of(BigFraction.of(1, 2)))) {
      return Optional.of(of(Builtin.SQRT.of(parts.get(0).formula())));
    }
    if (node instanceof Node.Extreme extreme) {
      return sign(extreme.a().minus(extreme.b()))
          .map(sign -> parts.get((sign > 0) == extreme.largest() ? 0 : 1));
    }
    if (node instanceof Node.Choice choice) {
      return sign(choice.test()).map(sign -> parts.get(sign > 0 ? 1 : 2));
    }
    Optional<Exact> byRule =
        node instanceof Node.Call call ? parts.get(0).under(call.function()) : Optional.empty();
    return byRule.or(
        () -> {
          Wide value = WideArithmetic.value(node, Wide.ZERO);
          return value.isWhole() && value.mantissa().lo() == 0
              ? Optional.of(of(BigFraction.from(value.lead())))
              : Optional.empty();
        });
  }

  private static Optional<Double> sign(Node node) {
    Wide value = WideArithmetic.value(of(node).formula(), Wide.ZERO);
    return value.hasSureSign() ? Optional.of(Math.signum(value.lead())) : Optional.empty();
  }

  private Optional<Exact> under(Builtin function) {
    Optional<BigFraction> q = over(Node.ONE);
    return switch (function) {
      case SIN -> over(PI).flatMap(turns -> sine(turns.multiply(6)));
      case COS -> over(PI).flatMap(turns -> sine(turns.multiply(6).add(3)));
      case ABS -> sign(formula()).map(sign -> times(BigFraction.from(sign)));
      case FLOOR -> q.map(value -> of(rounded(value, RoundingMode.FLOOR)));
      case CEIL -> q.map(value -> of(rounded(value, RoundingMode.CEILING)));
      case SQRT -> q.flatMap(Exact::root);
      case LOG, LN -> argumentOf(Builtin.EXP);
      case EXP -> argumentOf(Builtin.LOG);
      default -> Optional.empty();
    };
  }

  private static BigFraction rounded(BigFraction value, RoundingMode mode) {
    return BigFraction.of(
        BigIntegerMath.divide(value.getNumerator(), value.getDenominator(), mode));
  }

  private static Optional<Exact> sine(BigFraction sixths) {
    BigFraction whole = rounded(sixths, RoundingMode.FLOOR);
    int k = whole.getNumerator().mod(BigInteger.valueOf(12)).intValue();
    return whole.equals(sixths) && SINES[k % 6] >= 0
        ? Optional.of(of(BigFraction.of(k < 6 ? SINES[k] : -SINES[k - 6], 2)))
        : Optional.empty();
  }

  private static Optional<Exact> root(BigFraction square) {
    BigFraction root =
        BigFraction.of(square.getNumerator().abs().sqrt(), square.getDenominator().abs().sqrt());
    return root.multiply(root).equals(square) ? Optional.of(of(root)) : Optional.empty();
  }

  /** Returns u, if this is just a function of u. */
  private Optional<Exact> argumentOf(Builtin function) {
    return formula() instanceof Node.Call call && call.function() == function
        ? Optional.of(of(call.argument()))
        : Optional.empty();
  }

  private Optional<Exact> pow(int exponent) {
    Optional<BigFraction> q = over(Node.ONE);
    if (q.isEmpty()) {
      return exponent == 2 ? Optional.of(times(this)) : Optional.empty();
    }
    long bits = (long) q.get().getNumerator().bitLength() + q.get().getDenominator().bitLength();
    return bits * Math.abs(exponent) <= MOST_BITS && (exponent > 0 || !isZero())
        ? Optional.of(of(q.get().pow(exponent)))
        : Optional.empty();
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  /** Returns the factor of a part, if this has no other. */
  private Optional<BigFraction> over(Node part) {
    return isZero()
        ? Optional.of(BigFraction.ZERO)
        : Optional.ofNullable(terms.size() == 1 ? terms.get(part) : null);
  }

  /** Returns this over another, if that is rational. */
  Optional<BigFraction> ratioTo(Exact other) {
    return other.terms.entrySet().stream()
        .findFirst()
        .map(term -> terms.getOrDefault(term.getKey(), BigFraction.ZERO).divide(term.getValue()))
        .filter(ratio -> other.times(ratio).equals(this));
  }

  private Exact plus(Exact other) {
    Map<Node, BigFraction> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((part, factor) -> sum.merge(part, factor, BigFraction::add));
    sum.values().removeIf(factor -> factor.signum() == 0);
    return new Exact(sum);
  }

  private Exact times(BigFraction factor) {
    return new Exact(Map.of()).plus(new Exact(Maps.transformValues(terms, factor::multiply)));
  }

  private Exact times(Exact other) {
    return other
        .over(Node.ONE)
        .map(this::times)
        .or(() -> over(Node.ONE).map(other::times))
        .orElseGet(() -> monic().timesMonic(other.monic()).times(lead().multiply(other.lead())));
  }

  private BigFraction lead() {
    return terms.values().iterator().next();
  }

  private Exact monic() {
    return times(lead().reciprocal());
  }

  private Exact timesMonic(Exact other) {
    return argumentOf(Builtin.SQRT)
        .filter(any -> equals(other))
        .orElseGet(() -> part(formula().times(other.formula())));
  }

  private Exact over(Exact other) {
    return other
        .over(Node.ONE)
        .filter(divisor -> divisor.signum() != 0)
        .map(divisor -> times(divisor.reciprocal()))
        .or(() -> ratioTo(other).map(Exact::of))
        .orElseGet(() -> times(part(Node.ONE.over(other.formula()))));
  }

  /** Returns a formula for this. Equal ones mostly get equal formulas. */
  Node formula() {
    return terms.entrySet().stream()
        .map(term -> number(term.getValue()).times(term.getKey()))
        .reduce(Node::plus)
        .orElse(Node.ZERO);
  }

  private static Node number(BigFraction value) {
    BigInteger below = value.getDenominator().abs();
    Node above =
        Node.of(
            new BigDecimal(
                value.getNumerator().abs().multiply(BigInteger.valueOf(value.signum()))));
    return below.equals(BigInteger.ONE) ? above : above.over(Node.of(new BigDecimal(below)));
  }
}
