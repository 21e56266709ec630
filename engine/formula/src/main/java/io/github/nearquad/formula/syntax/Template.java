package io.github.nearquad.formula.syntax;

import com.google.common.base.Ascii;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;

/** A formula with named parameters. It is parsed once, and then given their values many times. */
public final class Template {
  private final Node root;
  private final List<String> warnings;

  private Template(Node root, List<String> warnings) {
    this.root = root;
    this.warnings = warnings;
  }

  /** Parses a function of a variable and the parameters. */
  public static Template ofFunction(String text, List<String> names) {
    Parser parser = new Parser(text, names);
    return new Template(parser.parse(), parser.warnings());
  }

  /** Parses a number that may depend on the parameters. */
  public static Template ofNumber(String text, List<String> names) {
    Node root = new Parser(text, names).parseConstant();
    if (root.all().contains(Node.x())) {
      throw new Refusal.BadInput(
          "a point of an interval is a constant or made of parameters, not " + text);
    }
    return new Template(root, List.of());
  }

  /** Returns a formula as it is, such as one that is just a parameter. */
  public static Template of(Node formula) {
    return new Template(formula, List.of());
  }

  /** Refuses a name that a parameter cannot have. */
  public static void requireFree(String name) {
    boolean isConstant = Names.constant(name).isPresent() && !name.equals("E");
    if (!name.matches("\\p{L}[\\p{L}\\d_]*") || isConstant) {
      throw new Refusal.BadInput(
          "'"
              + Ascii.truncate(name, 40, "...")
              + "' cannot name a parameter, since it is "
              + (isConstant ? "a constant" : "not a letter followed by letters or digits"));
    }
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Returns the places of the parameters that it holds. */
  public Set<Integer> parameters() {
    Set<Integer> places = new TreeSet<>();
    for (Node node : root.all()) {
      if (node instanceof Node.Parameter parameter) {
        places.add(parameter.index());
      }
    }
    return places;
  }

  /** Returns the place of the parameter that this is, if it is no more than that. */
  public OptionalInt bare() {
    return root instanceof Node.Parameter parameter
        ? OptionalInt.of(parameter.index())
        : OptionalInt.empty();
  }

  /** Returns the formula for some values of the parameters. */
  public Node with(IntFunction<Node> values) {
    return Rewriting.folded(bound(root, values));
  }

  private static Node bound(Node formula, IntFunction<Node> values) {
    if (formula instanceof Node.Parameter parameter) {
      return values.apply(parameter.index());
    }
    Node node = formula.withParts(part -> bound(part, values));
    if (node instanceof Node.Unbound call) {
      return call.body().apply(call.order(), call.argument());
    }
    // An exponent may have become whole.
    return node instanceof Node.Power power ? Names.power(power.base(), power.exponent()) : node;
  }
}
