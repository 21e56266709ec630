package io.github.nearquad.formula.asymptotic;

import io.github.nearquad.formula.arithmetic.Constants;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The argument of a cosine, as a sum of constants times simpler formulas, so that those of two
 * waves can cancel.
 *
 * @param terms each formula with its constant, none of which is 0; that of {@link Node#ONE} is the
 *     shift
 */
record Phase(Map<Node, Node> terms) {
  static final Phase ZERO = new Phase(Map.of());

  static Phase of(Node formula) {
    if (formula.isConstant()) {
      return ZERO.plus(new Phase(Map.of(Node.ONE, formula)));
    }
    if (!(formula instanceof Node.Chain chain)) {
      return new Phase(Map.of(formula, Node.ONE));
    }
    if (chain.isSum()) {
      Phase sum = of(chain.first());
      for (Node.Link link : chain.links()) {
        sum = sum.plus(link.operator() == '+' ? of(link.operand()) : of(link.operand()).negated());
      }
      return sum;
    }
    Node constant = chain.first().isConstant() ? chain.first() : Node.ONE;
    Node rest = chain.first().isConstant() ? Node.ONE : chain.first();
    for (Node.Link link : chain.links()) {
      if (link.operand().isConstant()) {
        constant = joined(constant, link);
      } else {
        rest = joined(rest, link);
      }
    }
    boolean isBare =
        chain.parts().stream().noneMatch(Node::isConstant)
            || (rest instanceof Node.Chain inverse
                && inverse.first().equals(Node.ONE)
                && !inverse.isSum());
    return (isBare ? new Phase(Map.of(rest, Node.ONE)) : of(rest)).times(constant);
  }

  private static Node joined(Node left, Node.Link link) {
    return link.operator() == '*' ? left.times(link.operand()) : left.over(link.operand());
  }

  /** Returns whether a constant is exactly 0. */
  static boolean isZero(Node constant) {
    Wide value = Constants.value(constant);
    return value.lead() == 0 && value.error() == 0;
  }

  /** Returns whether no precision has told any of the constants from 0. */
  boolean mayBeZero() {
    return terms.values().stream().noneMatch(constant -> Constants.value(constant).hasSureSign());
  }

  Phase plus(Phase other) {
    Map<Node, Node> sum = new LinkedHashMap<>(terms);
    other.terms.forEach(
        (formula, constant) -> sum.merge(formula, constant, (a, b) -> Rewriting.folded(a.plus(b))));
    sum.values().removeIf(Phase::isZero);
    return new Phase(sum);
  }

  Phase negated() {
    return times(Node.MINUS_ONE);
  }

  private Phase times(Node factor) {
    Map<Node, Node> product = new LinkedHashMap<>();
    terms.forEach(
        (formula, constant) -> product.put(formula, Rewriting.folded(factor.times(constant))));
    return ZERO.plus(new Phase(product));
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  /** Returns whether this has the same cosine as another. */
  boolean matches(Phase other) {
    return terms.keySet().equals(other.terms.keySet())
        && (plus(other).isZero() || plus(other.negated()).isZero());
  }

  double shift() {
    return Constants.value(terms.getOrDefault(Node.ONE, Node.ZERO)).doubleValue();
  }

  /** Returns this or its negative, so that both give the same. */
  Phase rising() {
    return withoutShift().terms.entrySet().stream()
        .min(Comparator.comparingInt(term -> term.getKey().all().size()))
        .filter(term -> Constants.value(term.getValue()).lead() < 0)
        .map(any -> negated())
        .orElse(this);
  }

  Phase withoutShift() {
    Map<Node, Node> rest = new LinkedHashMap<>(terms);
    rest.remove(Node.ONE);
    return new Phase(rest);
  }

  Node formula() {
    return terms.entrySet().stream()
        .map(term -> term.getValue().times(term.getKey()))
        .reduce(Node::plus)
        .orElse(Node.of(BigDecimal.ZERO));
  }
}
