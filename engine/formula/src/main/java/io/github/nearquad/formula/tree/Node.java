package io.github.nearquad.formula.tree;

import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** A part of a formula. */
public sealed interface Node {
  /** Returns the formula x. */
  static Node x() {
    return new Variable();
  }

  /** The formula 1. */
  Node ONE = of(BigDecimal.ONE);

  Node ZERO = of(BigDecimal.ZERO);
  Node MINUS_ONE = of(BigDecimal.ONE.negate());

  /** Returns the value in any arithmetic. */
  <T> T in(Arithmetic<T> arithmetic, T x);

  /** Returns the operands. */
  List<Node> parts();

  /** Returns this node and all below it, each after its operands. */
  default List<Node> all() {
    List<Node> all = new ArrayList<>();
    addAll(this, all);
    return all;
  }

  private static void addAll(Node node, List<Node> all) {
    for (Node part : node.parts()) {
      addAll(part, all);
    }
    all.add(node);
  }

  /** Returns about the time that this takes in any arithmetic, in additions. */
  default int cost() {
    int cost =
        this instanceof Call call
            ? call.function.cost()
            : this instanceof Apply
                ? 8 * Builtin.EXP.cost()
                : this instanceof Power ? 2 * Builtin.EXP.cost() : 1;
    for (Node part : this instanceof Folded ? List.<Node>of() : parts()) {
      cost += part.cost();
    }
    return cost;
  }

  default boolean isConstant() {
    for (Node part : parts()) {
      if (!part.isConstant()) {
        return false;
      }
    }
    return !(this instanceof Variable
        || this instanceof Ordinate
        || this instanceof Parameter
        || this instanceof Varying);
  }

  /** Returns whether this is a function that oscillates without end as its operand grows. */
  default boolean isWave() {
    return (this instanceof Call call && call.function.isWave())
        || (this instanceof Apply apply && apply.function.isWave());
  }

  /** Returns this with each operand changed. */
  default Node withParts(UnaryOperator<Node> change) {
    return this;
  }

  static Node of(BigDecimal value) {
    return new Constant(value, Wide.of(value));
  }

  /** Returns the exact value of a finite double. */
  static Node of(double value) {
    return new Constant(new BigDecimal(value), Wide.of(value));
  }

  default Node plus(Node other) {
    return joined('+', other);
  }

  default Node minus(Node other) {
    return joined('-', other);
  }

  default Node times(Node other) {
    return equals(ONE) ? other : other.equals(ONE) ? this : joined('*', other);
  }

  default Node negated() {
    return MINUS_ONE.times(this);
  }

  default Node over(Node other) {
    return joined('/', other);
  }

  default Node pow(BigDecimal exponent) {
    return pow(of(exponent), Wide.of(exponent));
  }

  /** Returns this to an exponent of a known value, which is NaN if it varies. */
  default Node pow(Node exponent, Wide value) {
    return Math.abs(value.doubleValue()) < Integer.MAX_VALUE / 2.0 && value.isWhole()
        ? new WholePower(this, (int) value.lead())
        : new Power(this, exponent);
  }

  private Node joined(char operator, Node other) {
    return new Chain(this, List.of(new Link(operator, other)));
  }

  /** A node without operands. */
  sealed interface Leaf extends Node {
    @Override
    default List<Node> parts() {
      return List.of();
    }
  }

  /** An exact decimal, with its rounding. */
  record Constant(BigDecimal exact, Wide wide) implements Leaf {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return arithmetic.constant(this);
    }
  }

  /** A constant formula with its value, which only extended precision needs to work out again. */
  record Folded(Node exact, Wide wide) implements Node {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return arithmetic.folded(this);
    }

    @Override
    public List<Node> parts() {
      return List.of(exact);
    }

    @Override
    public boolean isConstant() {
      return true;
    }
  }

  record Pi() implements Leaf {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return arithmetic.pi();
    }
  }

  record Variable() implements Leaf {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return x;
    }
  }

  /** A named number, by its place in a list, which gives way to a value before any work. */
  record Parameter(int index) implements Leaf {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      throw new IllegalStateException("a parameter has no value");
    }
  }

  /** A function that can only be built once a parameter in its order has a value. */
  record Unbound(BinaryOperator<Node> body, Node order, Node argument) implements Node {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      throw new IllegalStateException("a parameter has no value");
    }

    @Override
    public List<Node> parts() {
      return List.of(order, argument);
    }

    @Override
    public Node withParts(UnaryOperator<Node> change) {
      return new Unbound(body, change.apply(order), change.apply(argument));
    }
  }

  /**
   * A number with a value for each of several integrals that are taken together. An enclosure takes
   * it for its whole range, and so holds for all of them.
   *
   * @param values the values
   * @param errors their errors
   * @param hull a number whose error reaches them all
   */
  @SuppressWarnings("ArrayRecordComponent") // each is equal to itself alone
  record Varying(double[] values, double[] errors, Wide hull) implements Leaf {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return arithmetic.varying(this);
    }
  }

  /** A table's value, which gives way to a number before the formula is worked out. */
  record Ordinate() implements Leaf {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      throw new IllegalStateException("y has no value");
    }
  }

  /** Operands joined from left to right, flat so that a long sum needs no deep stack. */
  record Chain(Node first, List<Link> links) implements Node {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      T value = first.in(arithmetic, x);
      for (int i = 0; i < links.size(); i++) {
        Link link = links.get(i);
        T next = link.operand.in(arithmetic, x);
        value =
            switch (link.operator) {
              case '+' -> arithmetic.plus(value, next);
              case '-' -> arithmetic.minus(value, next);
              case '*' -> arithmetic.times(value, next);
              default -> arithmetic.over(value, next);
            };
      }
      return value;
    }

    @Override
    public List<Node> parts() {
      List<Node> parts = new ArrayList<>(List.of(first));
      for (Link link : links) {
        parts.add(link.operand);
      }
      return parts;
    }

    @Override
    public Node withParts(UnaryOperator<Node> change) {
      return new Chain(
          change.apply(first),
          links.stream().map(link -> new Link(link.operator, change.apply(link.operand))).toList());
    }

    public boolean isSum() {
      return links.get(0).operator == '+' || links.get(0).operator == '-';
    }
  }

  record Link(char operator, Node operand) {}

  record WholePower(Node base, int exponent) implements Node {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return arithmetic.wholePower(base.in(arithmetic, x), exponent);
    }

    @Override
    public List<Node> parts() {
      return List.of(base);
    }

    @Override
    public Node withParts(UnaryOperator<Node> change) {
      return new WholePower(change.apply(base), exponent);
    }
  }

  record Power(Node base, Node exponent) implements Node {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return arithmetic.power(base.in(arithmetic, x), exponent.in(arithmetic, x));
    }

    @Override
    public List<Node> parts() {
      return List.of(base, exponent);
    }

    @Override
    public Node withParts(UnaryOperator<Node> change) {
      return new Power(change.apply(base), change.apply(exponent));
    }
  }

  record Call(Builtin function, Node argument) implements Node {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return function.in(arithmetic, argument.in(arithmetic, x));
    }

    @Override
    public List<Node> parts() {
      return List.of(argument);
    }

    @Override
    public Node withParts(UnaryOperator<Node> change) {
      return new Call(function, change.apply(argument));
    }
  }

  record Extreme(boolean largest, Node a, Node b) implements Node {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      T u = a.in(arithmetic, x);
      T v = b.in(arithmetic, x);
      return largest
          ? arithmetic.max(u, v)
          : arithmetic.negate(arithmetic.max(arithmetic.negate(u), arithmetic.negate(v)));
    }

    @Override
    public List<Node> parts() {
      return List.of(a, b);
    }

    @Override
    public Node withParts(UnaryOperator<Node> change) {
      return new Extreme(largest, change.apply(a), change.apply(b));
    }
  }

  /**
   * One formula where a test is above 0, and else another. Each need be defined only where it is
   * taken.
   */
  record Choice(Node test, Node above, Node otherwise) implements Node {
    /** Returns a where a condition is not 0, and else b. A comparison lends its own test. */
    public static Choice of(Node condition, Node a, Node b) {
      if (condition instanceof Choice choice
          && choice.above.equals(ONE)
          && choice.otherwise.equals(ZERO)) {
        return new Choice(choice.test, a, b);
      }
      return condition instanceof Choice choice
              && choice.above.equals(ZERO)
              && choice.otherwise.equals(ONE)
          ? new Choice(choice.test, b, a)
          : new Choice(Builtin.ABS.of(condition), a, b);
    }

    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return arithmetic.choose(
          test.in(arithmetic, x), () -> above.in(arithmetic, x), () -> otherwise.in(arithmetic, x));
    }

    @Override
    public List<Node> parts() {
      return List.of(test, above, otherwise);
    }

    @Override
    public Node withParts(UnaryOperator<Node> change) {
      return new Choice(change.apply(test), change.apply(above), change.apply(otherwise));
    }
  }

  record Apply(Special function, Node argument) implements Node {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return arithmetic.apply(function, argument.in(arithmetic, x));
    }

    @Override
    public List<Node> parts() {
      return List.of(argument);
    }

    @Override
    public Node withParts(UnaryOperator<Node> change) {
      return new Apply(function, change.apply(argument));
    }
  }

  /** A constant: the simple zero of a formula that lies within the error of an estimate. */
  record Root(Node formula, Wide wide) implements Leaf {
    @Override
    public <T> T in(Arithmetic<T> arithmetic, T x) {
      return arithmetic.root(this);
    }
  }
}
