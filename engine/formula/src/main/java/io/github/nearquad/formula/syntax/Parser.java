package io.github.nearquad.formula.syntax;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.tree.BreakCondition;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Recursive descent over the grammar
 *
 * <pre>
 * formula = sum {("&lt;" | "&lt;=" | "&gt;" | "&gt;=" | "==" | "!=") sum}
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-" | "√") signed | atom [superscript] [("^" | "**") signed]
 * atom    = number | name | name "(" formula {"," formula} ")" | "(" formula ")" | "|" formula "|"
 * </pre>
 *
 * <p>Square brackets serve as round ones do.
 */
public final class Parser {

  /** The documented limits. The depth keeps the recursion within a small stack. */
  private static final int MAX_LENGTH = 10_000;

  private static final int MAX_DEPTH = 200;

  /**
   * Some functions hold their argument twice or more, so a nest of them could grow without bound.
   */
  private static final int MAX_OPERATIONS = 10 * MAX_LENGTH;

  private static final Pattern RELATION = Pattern.compile("[<>]=?|[=!]=|[≤≥≠]");

  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
  private static final Pattern NAME = Pattern.compile(Names.MODULE + "?\\p{L}[\\p{L}\\d_]*|∞");

  private static final String NOT_COMPLEX =
      "formulas are real, and have no imaginary unit %s. Give a complex integrand as a Python or"
          + " Java function, or take its real and imaginary parts apart";

  /** Python's and MATLAB's imaginary numbers, such as 2j. */
  private static final Pattern IMAGINARY = Pattern.compile("[ij](?![\\p{L}\\d_])|im\\b");

  private final List<String> parameters;
  private final String typed;
  private final String text;
  private final List<String> warnings = new ArrayList<>();
  private boolean hasCapitalE;
  private boolean hasBareSinc;
  private boolean hasOrdinate;
  private String variable = "";
  private int copies;
  private int position;
  private int depth;

  public Parser(String text) {
    this(text, List.of());
  }

  /** Creates one in which some names are {@link Node.Parameter}s. */
  Parser(String text, List<String> parameters) {
    this.parameters = parameters;
    if (text.length() > MAX_LENGTH) {
      throw new Refusal.BadInput(
          "the formula has " + text.length() + " characters; the limit is " + MAX_LENGTH);
    }
    typed = text;
    this.text = Spellings.ours(text);
  }

  /**
   * Returns a function, in which any one letter but e, or a Greek letter's name, is the variable. E
   * is Euler's number beside another letter, and else the variable.
   */
  public Node parse() {
    Node node = parseConstant();
    if (hasCapitalE && variable.isEmpty()) {
      variable = "E";
      position = 0;
      copies = 0;
      node = parseConstant();
    }
    if (isImaginaryUnit(variable)) {
      if (node.all().stream().anyMatch(Parser::isEulersFormula)) {
        throw new Refusal.BadInput("bad formula: " + NOT_COMPLEX.formatted(variable));
      }
      warnings.add(
          "'%s' is taken as the variable, since ".formatted(variable)
              + NOT_COMPLEX.formatted(variable));
    }
    if (hasBareSinc && (typed.contains(".^") || typed.contains(".*") || typed.contains("./"))) {
      warnings.add(
          "sinc(x) is sin(x)/x here, but sin(pi*x)/(pi*x) in MATLAB and Julia; for theirs, write sinc(pi*x)");
    }
    return node;
  }

  /** Returns what may have been meant otherwise than it was read. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  private static boolean isImaginaryUnit(String letter) {
    return letter.equalsIgnoreCase("i");
  }

  /** Returns whether this is an exponential of a multiple of π times the variable. */
  private static boolean isEulersFormula(Node node) {
    return node instanceof Node.Call call
        && call.function() == Builtin.EXP
        && BreakCondition.factors(call.argument()).equals(List.of(Node.x()))
        && call.argument().all().contains(new Node.Pi());
  }

  /** Returns a formula in which E is always Euler's number, as it is in the end of an interval. */
  public Node parseConstant() {
    Node node = formula();
    if (peek() != 0 || position < text.length()) {
      throw fault(
          peek() == ')'
              ? "')' has no '('"
              : peek() == '='
                  ? "a comparison is ==, and a formula has no left side"
                  : "expected an operator, such as *");
    }
    return Rewriting.folded(node);
  }

  /** Returns the same, with y as a {@link Node.Ordinate}. */
  public Node parseWithOrdinate() {
    hasOrdinate = true;
    return parse();
  }

  /** As in mathematics, a &lt; b &lt; c means both. */
  private Node formula() {
    Node left = sum();
    List<Node> tests = new ArrayList<>();
    for (String relation = match(RELATION); !relation.isEmpty(); relation = match(RELATION)) {
      Node right = sum();
      tests.add(compared(left, relation, right));
      left = right;
    }
    if (tests.size() < 2) {
      return tests.isEmpty() ? left : tests.get(0);
    }
    return counted(
        new Node.Chain(
            tests.get(0), tests.stream().skip(1).map(test -> new Node.Link('*', test)).toList()),
        tests.subList(0, 1));
  }

  private static Node compared(Node a, String relation, Node b) {
    return switch (relation) {
      case ">" -> new Node.Choice(a.minus(b), Node.ONE, Node.ZERO);
      case "<" -> new Node.Choice(b.minus(a), Node.ONE, Node.ZERO);
      case "<=", "≤" -> new Node.Choice(a.minus(b), Node.ZERO, Node.ONE);
      case ">=", "≥" -> new Node.Choice(b.minus(a), Node.ZERO, Node.ONE);
      case "==" -> Node.Choice.of(a.minus(b), Node.ZERO, Node.ONE);
      default -> Node.Choice.of(a.minus(b), Node.ONE, Node.ZERO);
    };
  }

  /** Returns a formula, having counted what it has beyond its operands. */
  private Node counted(Node node, List<Node> operands) {
    copies += node.all().size() - operands.stream().mapToInt(operand -> operand.all().size()).sum();
    if (copies > MAX_OPERATIONS) {
      throw new Refusal.BadInput(
          "written out, the formula has over "
              + MAX_OPERATIONS
              + " operations, which is the limit");
    }
    return node;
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
    return signed(-1);
  }

  /** Reads an operand, which may be the exponent of a ^ at some place. */
  private Node signed(int caret) {
    if (depth++ > MAX_DEPTH) {
      throw new Refusal.BadInput(
          "the formula is nested too deeply; the limit is " + MAX_DEPTH + " levels");
    }
    Node node;
    if (accept("-")) {
      node = signed(caret).negated();
    } else if (accept("+")) {
      node = signed(caret);
    } else if (accept("√")) {
      node = Builtin.SQRT.of(signed(caret));
    } else {
      node = atom();
      String raised = match(Spellings.SUPERSCRIPT);
      node = raised.isEmpty() ? node : Names.power(node, constant(Spellings.lowered(raised)));
      int next = position;
      if (accept("^") || accept("**")) {
        if (caret >= 0 && (typed.startsWith(".^", caret - 1) || typed.startsWith(".^", next - 1))) {
          position = next;
          throw fault(
              "MATLAB reads a chain of .^ from the left, and Julia from the right; add brackets");
        }
        node = Names.power(node, signed(next));
      }
    }
    depth--;
    return node;
  }

  private Node atom() {
    if ("([|".indexOf(peek()) >= 0) {
      char opening = text.charAt(position++);
      Node inner = formula();
      close(opening);
      return opening == '|' ? Builtin.ABS.of(inner) : inner;
    }
    String number = match(NUMBER);
    if (!number.isEmpty()) {
      if (position < text.length() && Character.isLetter(text.charAt(position))) {
        String unit = match(IMAGINARY);
        if (!unit.isEmpty()) {
          throw fault(NOT_COMPLEX.formatted(unit));
        }
      }
      return constant(number);
    }
    String name = match(NAME);
    if (name.isEmpty()) {
      throw fault("expected a number, x, a function or '('");
    }
    boolean isCall = peek() == '(' || peek() == '[';
    if (parameters.contains(name) && !isCall) {
      return new Node.Parameter(parameters.indexOf(name));
    }
    if (name.equals("im")) {
      throw fault(NOT_COMPLEX.formatted(name));
    }
    hasCapitalE |= name.equals("E");
    hasBareSinc |= name.equals("sinc");
    return name.equals(variable)
        ? Node.x()
        : Names.constant(name)
            .orElseGet(
                () ->
                    name.length() == 1 || (Names.isLetter(name) && !isCall)
                        ? variable(name)
                        : call(name));
  }

  private Node variable(String letter) {
    if (hasOrdinate && letter.equalsIgnoreCase("y")) {
      return new Node.Ordinate();
    }
    String name = letter.equals("X") ? "x" : letter;
    if (!variable.isEmpty() && !variable.equals(name)) {
      String unit = isImaginaryUnit(variable) ? variable : letter;
      throw new Refusal.BadInput(
          "bad formula: it has two variables, '%s' and '%s'; put a number in the place of one, or make it a parameter"
                  .formatted(variable, letter)
              + (isImaginaryUnit(unit) ? ". Note that " + NOT_COMPLEX.formatted(unit) : ""));
    }
    variable = name;
    return Node.x();
  }

  private Node call(String name) {
    Names.Definition function = Names.function(name);
    char opening = peek() == '[' ? '[' : '(';
    List<Node> arguments = new ArrayList<>();
    while (arguments.size() < function.arity()) {
      expect(arguments.isEmpty() ? String.valueOf(opening) : ",");
      arguments.add(formula());
    }
    close(opening);
    return counted(function.body().apply(arguments), arguments);
  }

  private void close(char opening) {
    expect(opening == '(' ? ")" : opening == '[' ? "]" : "|");
  }

  private Node constant(String number) {
    if (number.matches(".*[eE][+-]?0*[1-9]\\d{4,}")) {
      throw fault(
          "the exponent of " + Ascii.truncate(number, 40, "...") + " is past the limit of 9999");
    }
    return Node.of(new BigDecimal(number));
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
    peek();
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
