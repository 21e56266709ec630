package io.github.nearquad.formula.arithmetic;

import io.github.nearquad.formula.tree.Node;

/** Formulas that are simpler than a given one, or that follow from it. */
public final class Rewriting {
  private Rewriting() {}

  /** Returns a formula in which every constant part is worked out once. */
  public static Node folded(Node formula) {
    if (formula.parts().isEmpty() || formula instanceof Node.Folded) {
      return formula;
    }
    return formula.isConstant() ? Constants.folded(formula) : formula.withParts(Rewriting::folded);
  }

  /** Returns a formula with others in the places of x and y. */
  public static Node at(Node formula, Node x, Node y) {
    return formula instanceof Node.Variable
        ? x
        : formula instanceof Node.Ordinate ? y : formula.withParts(part -> at(part, x, y));
  }

  /** Returns a formula with another in the place of x. */
  public static Node at(Node formula, Node x) {
    return at(formula, x, new Node.Ordinate());
  }

  /** Returns a formula whose special functions have proved errors, where they can. */
  public static Node certified(Node formula) {
    Node node = formula.withParts(Rewriting::certified);
    return node instanceof Node.Apply apply
        ? apply.function().certified().of(apply.argument())
        : node;
  }
}
