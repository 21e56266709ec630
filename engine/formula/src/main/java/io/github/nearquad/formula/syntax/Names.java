package io.github.nearquad.formula.syntax;

import com.google.common.base.Ascii;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import io.github.nearquad.formula.arithmetic.Constants;
import io.github.nearquad.formula.special.BesselJ;
import io.github.nearquad.formula.special.Cylinder;
import io.github.nearquad.formula.special.CylinderFunction;
import io.github.nearquad.formula.special.Erfc;
import io.github.nearquad.formula.special.LogGamma;
import io.github.nearquad.formula.tree.Builtin;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.numerics.math.Wide;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The names in a formula, as we and other programs spell them, and what each stands for. */
final class Names {
  /** The modules that Python puts before a name. */
  static final String MODULE = "(?i:(np|numpy|(?:scipy\\.)?special|math|sympy|mpmath|mp)\\.)";

  /** The documented limit. */
  private static final int MAX_ORDER = 1000;

  static final Node E = Builtin.EXP.of(Node.ONE);

  private static final Node INFINITY = Node.ONE.over(Node.ZERO);
  private static final Map<String, Node> CONSTANTS =
      Map.of("e", E, "pi", new Node.Pi(), "inf", INFINITY);

  /** Each group is our name, and then the others that mean the same. */
  private static final Map<String, String> SYNONYMS =
      synonyms(
          "pi π",
          "inf oo infinity ∞",
          "abs fabs absolute",
          "sign sgn signum",
          "ceil ceiling",
          "asin arcsin",
          "acos arccos",
          "atan arctan",
          "asinh arcsinh arsinh",
          "acosh arccosh arcosh",
          "atanh arctanh artanh",
          "lgamma loggamma gammaln",
          "csc cosec",
          "min minimum",
          "max maximum",
          "pow power",
          "if where ifelse",
          "besselj jv",
          "bessely yv",
          "besseli iv",
          "besselk kv");

  private static final Set<String> GREEK =
      Set.of(
          "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
          "lambda", "mu", "nu", "xi", "omicron", "rho", "sigma", "tau", "upsilon", "phi", "chi",
          "psi", "omega");

  private static final Map<String, Definition> FUNCTIONS = functions();

  /**
   * A function.
   *
   * @param arity how many arguments it takes
   * @param body its formula of them
   */
  record Definition(int arity, Function<List<Node>, Node> body) {}

  private Names() {}

  private static Map<String, String> synonyms(String... groups) {
    Map<String, String> ours = new HashMap<>();
    for (String group : groups) {
      List<String> names = Splitter.on(' ').splitToList(group);
      names.forEach(name -> ours.put(name, names.get(0)));
    }
    return ours;
  }

  private static Map<String, Definition> functions() {
    Map<String, Definition> all = new LinkedHashMap<>();
    for (Builtin function : Builtin.values()) {
      all.put(Ascii.toLowerCase(function.name()), ofOne(function::of));
    }
    all.put("erf", ofOne(u -> Node.ONE.minus(Erfc.QUICK.of(u))));
    all.put("erfc", ofOne(Erfc.QUICK::of));
    all.put("gamma", ofOne(LogGamma::gamma));
    all.put("lgamma", ofOne(LogGamma.QUICK::of));
    all.put("sec", ofOne(u -> Node.ONE.over(Builtin.COS.of(u))));
    all.put("csc", ofOne(u -> Node.ONE.over(Builtin.SIN.of(u))));
    all.put("cot", ofOne(u -> Builtin.COS.of(u).over(Builtin.SIN.of(u))));
    all.put("sech", ofOne(u -> Node.ONE.over(Builtin.COSH.of(u))));
    all.put("csch", ofOne(u -> Node.ONE.over(Builtin.SINH.of(u))));
    all.put("coth", ofOne(u -> Node.ONE.over(Builtin.TANH.of(u))));
    all.put(
        "hypot",
        ofTwo(
            (a, b) -> Builtin.SQRT.of(new Node.WholePower(a, 2).plus(new Node.WholePower(b, 2)))));
    all.put("min", ofTwo((a, b) -> new Node.Extreme(false, a, b)));
    all.put("max", ofTwo((a, b) -> new Node.Extreme(true, a, b)));
    all.put("pow", ofTwo(Names::power));
    all.put(
        "if", new Definition(3, parts -> Node.Choice.of(parts.get(0), parts.get(1), parts.get(2))));
    all.put("besselj", ofOrder(Names::besselJ));
    all.put("bessely", ofOrder(Names::besselY));
    all.put("besseli", ofOrder(Names::besselI));
    all.put("besselk", ofOrder(Names::besselK));
    return all;
  }

  private static Definition ofOne(UnaryOperator<Node> body) {
    return new Definition(1, parts -> body.apply(parts.get(0)));
  }

  private static Definition ofTwo(BiFunction<Node, Node, Node> body) {
    return new Definition(2, parts -> body.apply(parts.get(0), parts.get(1)));
  }

  private static Definition ofOrder(BinaryOperator<Node> body) {
    return ofTwo(
        (order, u) ->
            order.all().stream().anyMatch(Node.Parameter.class::isInstance)
                ? new Node.Unbound(body, order, u)
                : body.apply(order, u));
  }

  /** Returns whether a name may be the variable: one letter, or a Greek letter's name. */
  static boolean isLetter(String name) {
    return name.length() == 1 || GREEK.contains(Ascii.toLowerCase(name));
  }

  private static String ours(String name) {
    String bare = Ascii.toLowerCase(name.substring(name.lastIndexOf('.') + 1));
    return SYNONYMS.getOrDefault(bare, bare);
  }

  static Optional<Node> constant(String name) {
    return Optional.ofNullable(CONSTANTS.get(ours(name)));
  }

  /** Returns a function, or refuses its name. NumPy's and SciPy's sinc is sin πu / πu. */
  static Definition function(String name) {
    if (name.matches("(?i)(np|numpy|.*special)\\.sinc")) {
      return ofOne(u -> Builtin.SINC.of(new Node.Pi().times(u)));
    }
    Definition function = FUNCTIONS.get(ours(name));
    if (function == null) {
      throw unknown(name);
    }
    return function;
  }

  private static Refusal.BadInput unknown(String name) {
    String shown = Ascii.truncate(name, 40, "...");
    List<String> known =
        Stream.of(
                FUNCTIONS.keySet(),
                new TreeSet<>(CONSTANTS.keySet()),
                new TreeSet<>(SYNONYMS.keySet()))
            .flatMap(Set::stream)
            .toList();
    String nearest =
        Collections.min(known, Comparator.comparingInt(other -> distance(ours(shown), other)));
    return new Refusal.BadInput(
        "bad formula: unknown name '%s'; the nearest is '%s'. A product needs its *, and the variable is one letter or a Greek letter's name. Known: pi, e, %s"
            .formatted(shown, ours(nearest), String.join(", ", FUNCTIONS.keySet())));
  }

  /** Returns how many letters must be added, dropped, changed or swapped: Damerau's distance. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        edits[i][j] =
            i == 0 || j == 0
                ? i + j
                : Ints.min(
                    edits[i - 1][j] + 1,
                    edits[i][j - 1] + 1,
                    edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }

  static Node power(Node base, Node exponent) {
    return base.equals(E) ? Builtin.EXP.of(exponent) : base.pow(exponent, valueOf(exponent));
  }

  /** Returns NaN for a formula that varies. */
  private static Wide valueOf(Node node) {
    return node.isConstant() ? Constants.value(node) : Wide.of(Double.NaN);
  }

  private static double order(String function, Node order) {
    double nu = valueOf(order).doubleValue();
    if (!(Math.abs(nu) <= MAX_ORDER)) {
      throw new Refusal.BadInput(
          "bad formula: the order of %s must be a constant from -%s to %s"
              .formatted(function, MAX_ORDER, MAX_ORDER));
    }
    return nu;
  }

  private static Node besselJ(Node order, Node u) {
    double nu = order("besselj", order);
    return nu > -1
        ? new BesselJ(order).of(u)
        : turned(order, besselJ(order.negated(), u), besselY(order.negated(), u));
  }

  private static Node besselY(Node order, Node u) {
    double nu = order("bessely", order);
    return nu >= 0
        ? new Cylinder(order, CylinderFunction.of(CylinderFunction.Kind.Y, valueOf(order))).of(u)
        : turned(order, besselY(order.negated(), u), besselJ(order.negated(), u).negated());
  }

  /** Returns a cos νπ + b sin νπ, which gives J and Y of a negative order (DLMF 10.4.7, 10.4.8). */
  private static Node turned(Node order, Node a, Node b) {
    Wide nu = valueOf(order);
    if (nu.isWhole() || nu.plus(0.5).isWhole()) {
      Node term = nu.isWhole() ? a : b;
      return Math.floor(Math.rint(2 * nu.doubleValue()) / 2) % 2 == 0 ? term : term.negated();
    }
    Node angle = new Node.Pi().times(order);
    return Builtin.COS.of(angle).times(a).plus(Builtin.SIN.of(angle).times(b));
  }

  /**
   * The exponential is a factor of its own, which cancels against any other. I_−ν is DLMF 10.27.2.
   */
  private static Node besselI(Node order, Node u) {
    double nu = order("besseli", order);
    boolean isWhole = valueOf(order).isWhole();
    Node size = isWhole ? Builtin.ABS.of(u) : u;
    Node value = Builtin.EXP.of(size).times(scaled(CylinderFunction.Kind.I, order, size));
    if (isWhole) {
      return Math.rint(nu) % 2 == 0 ? value : value.times(Builtin.SIGN.of(u));
    }
    Node share =
        Builtin.SIN
            .of(new Node.Pi().times(order))
            .times(Node.of(BigDecimal.valueOf(2)))
            .over(new Node.Pi());
    return nu > 0 ? value : value.minus(share.times(besselK(order, u)));
  }

  private static Node besselK(Node order, Node u) {
    return Builtin.EXP.of(u.negated()).times(scaled(CylinderFunction.Kind.K, order, u));
  }

  private static Node scaled(CylinderFunction.Kind kind, Node order, Node u) {
    double nu = order("besselk", order);
    return new Cylinder(
            nu < 0 ? order.negated() : order, CylinderFunction.of(kind, valueOf(order).abs()))
        .of(u);
  }
}
