package io.github.nearquad.quadrature.pieces;

import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.tree.BreakCondition;
import io.github.nearquad.formula.tree.Node;
import java.util.ArrayList;
import java.util.List;

/**
 * What the text of a formula tells before any value is taken.
 *
 * @param formula the formula
 * @param switches the formulas at whose zeros it goes from one smooth branch to another, the inner
 *     ones first
 * @param singularities those at whose zeros it may be singular
 * @param size its operations
 * @param hasStatedAccuracy whether the JDK states the accuracy of every function in it
 * @param largestScale the largest of its constants and their inverses, and at least 1
 */
public record Outline(
    Node formula,
    List<Node> switches,
    List<Node> singularities,
    int size,
    boolean hasStatedAccuracy,
    double largestScale) {
  public static Outline of(Node formula) {
    List<Node> switches = new ArrayList<>();
    List<Node> singularities = new ArrayList<>();
    BreakCondition.of(formula)
        .forEach(
            condition ->
                (condition.isSwitch() ? switches : singularities).add(condition.argument()));
    List<Node> all = formula.all();
    boolean stated = true;
    double logScale = 0;
    for (Node node : all) {
      stated &=
          node instanceof Node.Call call
              ? call.function().hasStatedAccuracy()
              : !(node instanceof Node.Bessel);
      if (node instanceof Node.Constant constant && constant.exact().signum() != 0) {
        logScale = Math.max(logScale, Math.abs(constant.wide().logAbs()));
      }
    }
    return new Outline(formula, switches, singularities, all.size(), stated, Math.exp(logScale));
  }

  /** Returns the branch that holds on a span without switches. */
  public Node branchOn(Span span) {
    return switches.isEmpty()
        ? formula
        : Rewriting.branchAt(formula, span.exactX(span.distance(2 * Span.MIDDLE - 1)));
  }
}
