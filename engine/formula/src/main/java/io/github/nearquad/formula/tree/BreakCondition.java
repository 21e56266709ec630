package io.github.nearquad.formula.tree;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A formula at whose zeros another may be rough.
 *
 * @param argument the formula
 * @param isSwitch whether the other changes there from one smooth branch to another. A disc is
 *     taken on one branch, so these zeros must all be found, whereas a disc does show a
 *     singularity.
 */
public record BreakCondition(Node argument, boolean isSwitch) {
  /** The functions that are 0 where their argument is, and nowhere else. */
  private static final ImmutableSet<Builtin> ZERO_WITH_ARGUMENT =
      Sets.immutableEnumSet(
          Builtin.ABS,
          Builtin.SQRT,
          Builtin.CBRT,
          Builtin.ATAN,
          Builtin.TANH,
          Builtin.SINH,
          Builtin.ASINH,
          Builtin.EXPM1);

  /** Returns the conditions of a formula, the inner ones first. */
  public static List<BreakCondition> of(Node formula) {
    Set<BreakCondition> conditions = new LinkedHashSet<>();
    for (Node node : formula.all()) {
      for (BreakCondition own : ofNode(node)) {
        factors(own.argument).forEach(u -> conditions.add(new BreakCondition(u, own.isSwitch)));
      }
    }
    return List.copyOf(conditions);
  }

  /** No kind of node is smooth by default. */
  private static List<BreakCondition> ofNode(Node node) {
    if (node instanceof Node.Leaf || node instanceof Node.Folded) {
      return List.of();
    } else if (node instanceof Node.Chain chain) {
      List<BreakCondition> divisors = new ArrayList<>();
      for (Node.Link link : chain.links()) {
        if (link.operator() == '/') {
          divisors.addAll(singular(link.operand()));
        }
      }
      return divisors;
    } else if (node instanceof Node.WholePower power) {
      return power.exponent() < 0 ? singular(power.base()) : List.of();
    } else if (node instanceof Node.Power power) {
      return singular(power.base());
    } else if (node instanceof Node.Apply apply) {
      return apply.function().isSingularAtZero() ? singular(apply.argument()) : List.of();
    } else if (node instanceof Node.Choice choice) {
      return switching(choice.test());
    } else if (node instanceof Node.Extreme extreme) {
      return switching(extreme.a().minus(extreme.b()));
    } else if (node instanceof Node.Call call) {
      return ofCall(call.function(), call.argument());
    }
    throw new IllegalStateException("nothing is known of the breaks of " + node);
  }

  private static List<BreakCondition> ofCall(Builtin function, Node u) {
    return switch (function) {
      case ABS, SIGN -> switching(u);
      case FLOOR, CEIL -> switching(Builtin.SIN.of(new Node.Pi().times(u)));
      case SQRT, CBRT, LOG, LN, LOG2, LOG10 -> singular(u);
      case LOG1P -> singular(u.plus(Node.ONE));
      case TAN -> singular(Builtin.COS.of(u));
      case ASIN, ACOS, ACOSH, ATANH -> singular(u.plus(Node.ONE).times(u.minus(Node.ONE)));
      case EXP, EXPM1, SIN, COS, ATAN, SINH, COSH, TANH, ASINH, SINC -> List.of();
    };
  }

  private static List<BreakCondition> singular(Node u) {
    return List.of(new BreakCondition(u, false));
  }

  private static List<BreakCondition> switching(Node u) {
    return List.of(new BreakCondition(u, true));
  }

  /**
   * Takes a product apart, so that a multiple zero becomes a simple one, where the sign changes.
   * Constant factors are left out.
   */
  public static List<Node> factors(Node u) {
    if (u instanceof Node.Chain chain && !chain.isSum()) {
      List<Node> all = new ArrayList<>();
      chain.parts().forEach(part -> all.addAll(factors(part)));
      return all;
    }
    boolean hasZerosOfItsOperand =
        u instanceof Node.WholePower
            || u instanceof Node.Power
            || (u instanceof Node.Call call && ZERO_WITH_ARGUMENT.contains(call.function()));
    return hasZerosOfItsOperand
        ? factors(u.parts().get(0))
        : u.isConstant() ? List.of() : List.of(u);
  }
}
