package io.github.nearquad.formula.syntax;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.BesselFunction;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Recursive descent over the grammar
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | name | name "(" sum ["," sum] ")" | "(" sum ")"
 * </pre>
 */
public final class Parser {

  /** The documented limits. The depth keeps the recursion within a small stack. */
  private static final int MAX_LENGTH = 10_000;

  private static final int MAX_DEPTH = 200;
  private static final int MAX_ORDER = 1000;
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\d_]*");

  private static final Node E = Builtin.EXP.of(Node.ONE);

  private final String text;
  private int position;
  private int depth;

  public Parser(String text) {
    if (text.length() > MAX_LENGTH) {
      throw new Refusal.BadInput(
          "the formula has " + text.length() + " characters; the limit is " + MAX_LENGTH);
    }
    this.text = text.replace('−', '-');
  }

  public Node parse() {
    Node node = sum();
    if (peek() != 0 || position < text.length()) {
      throw fault(peek() == ')' ? "')' has no '('" : "expected an operator, such as *");
    }
    return Rewriting.folded(node);
  }

  private Node sum() {
    return chain("+-", () -> chain("*/", this::signed));
  }

  private Node chain(String operators, Supplier<Node> operand) {
    Node first = operand.get();
    List<Node.Link> links = new ArrayList<>();
    while (operators.indexOf(peek()) >= 0) {
      char operator = text.charAt(position++);
      links.add(new Node.Link(operator, operand.get()));
    }
    return links.isEmpty() ? first : new Node.Chain(first, links);
  }

  private Node signed() {
    if (depth++ > MAX_DEPTH) {
      throw new Refusal.BadInput(
          "the formula is nested too deeply; the limit is " + MAX_DEPTH + " levels");
    }
    Node node;
    if (accept("-")) {
      node = signed().negated();
    } else if (accept("+")) {
      node = signed();
    } else {
      node = atom();
      node = accept("^") || accept("**") ? power(node, signed()) : node;
    }
    depth--;
    return node;
  }

  private Node atom() {
    if (accept("(")) {
      return closed(sum());
    }
    String number = match(NUMBER);
    if (!number.isEmpty()) {
      return constant(number);
    }
    String name = Ascii.toLowerCase(match(NAME));
    return switch (name) {
      case "" -> throw fault("expected a number, x, a function or '('");
      case "x" -> Node.x();
      case "e" -> E;
      case "pi", "π" -> new Node.Pi();
      case "min", "max", "pow", "besselj" -> ofTwo(name);
      default -> ofOne(name);
    };
  }

  private Node constant(String number) {
    if (number.matches(".*[eE][+-]?0*[1-9]\\d{4,}")) {
      throw fault(
          "the exponent of " + Ascii.truncate(number, 40, "...") + " is past the limit of 9999");
    }
    return Node.of(new BigDecimal(number));
  }

  private static Node power(Node base, Node exponent) {
    return base.equals(E) ? Builtin.EXP.of(exponent) : base.pow(exponent, valueOf(exponent));
  }

  /** Returns NaN for a formula that varies. */
  private static Wide valueOf(Node node) {
    return node.isConstant() ? WideArithmetic.value(node, Wide.ZERO) : Wide.of(Double.NaN);
  }

  private Node ofOne(String name) {
    for (Builtin function : Builtin.values()) {
      if (Ascii.equalsIgnoreCase(function.name(), name)) {
        expect("(");
        return closed(function.of(sum()));
      }
    }
    String known =
        Ascii.toLowerCase(Stream.of(Builtin.values()).map(Builtin::name).collect(joining(", ")));
    throw new Refusal.BadInput(
        "bad formula: unknown name '%s'; known: x, pi, e, %s, min, max, pow, besselj"
            .formatted(Ascii.truncate(name, 40, "..."), known));
  }

  private Node bessel(Node order, Node argument) {
    double nu = valueOf(order).doubleValue();
    if (!(nu > -1 && nu <= MAX_ORDER)) {
      throw fault("the order of besselj must be a constant above -1, and at most " + MAX_ORDER);
    }
    return new Node.Bessel(order, new BesselFunction(nu), new BesselFunction(nu + 1), argument);
  }

  private Node ofTwo(String name) {
    expect("(");
    Node a = sum();
    expect(",");
    Node b = sum();
    return closed(
        switch (name) {
          case "pow" -> power(a, b);
          case "besselj" -> bessel(a, b);
          default -> new Node.Extreme(name.equals("max"), a, b);
        });
  }

  private Node closed(Node node) {
    expect(")");
    return node;
  }

  /** Skips blanks, and returns the next character, or 0 at the end. */
  private char peek() {
    while (position < text.length() && CharMatcher.whitespace().matches(text.charAt(position))) {
      position++;
    }
    return position < text.length() ? text.charAt(position) : 0;
  }

  private boolean accept(String symbol) {
    boolean found = peek() != 0 && text.startsWith(symbol, position);
    position += found ? symbol.length() : 0;
    return found;
  }

  private void expect(String symbol) {
    if (!accept(symbol)) {
      throw fault("expected '" + symbol + "'");
    }
  }

  private String match(Pattern pattern) {
    Matcher matcher = pattern.matcher(text).region(position, text.length());
    String found = matcher.lookingAt() ? matcher.group() : "";
    position += found.length();
    return found;
  }

  private Refusal.BadInput fault(String cause) {
    String place =
        position < text.length()
            ? "at character "
                + (position + 1)
                + " ('"
                + Ascii.truncate(text.substring(position), 20, "...")
                + "')"
            : "at its end";
    return new Refusal.BadInput("bad formula " + place + ": " + cause);
  }
}
