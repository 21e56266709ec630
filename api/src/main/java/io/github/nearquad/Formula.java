package io.github.nearquad;

import static io.github.nearquad.internal.Refusals.translated;

import io.github.nearquad.formula.arithmetic.Evaluation;
import io.github.nearquad.formula.arithmetic.Rewriting;
import io.github.nearquad.formula.syntax.Parser;
import io.github.nearquad.formula.tree.Node;
import io.github.nearquad.quadrature.source.Integrand;
import io.github.nearquad.quadrature.source.WeightedIntegrand;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/**
 * A function of x, or of any other one letter but e, safe to call from any thread. Division by zero
 * follows IEEE.
 *
 * <p>Wherever the library takes a function, a formula gets more care than a lambda can: its jumps,
 * kinks and singularities are found from its text, and it is bounded between its samples.
 */
public final class Formula implements DoubleUnaryOperator {
  private final String text;
  private final Node root;
  private final List<String> warnings;

  /** Keeps what the text tells for the next plain integral. */
  private final WeightedIntegrand alone;

  private Formula(String text) {
    this.text = text;
    Parser parser = translated(() -> new Parser(text));
    root = translated(parser::parse);
    warnings = parser.warnings();
    alone = WeightedIntegrand.of(Integrand.of(root));
  }

  /**
   * Parses a formula.
   *
   * @throws InvalidInputException naming the place of the fault
   */
  public static Formula parse(String text) {
    return new Formula(text);
  }

  /**
   * Returns a formula's value at each row of a table, where {@code y} is the row's value and any
   * other letter its x. Each number is taken as the decimal that it prints as. A row at which the
   * formula has no value gets NaN or an infinity.
   *
   * @throws InvalidInputException if the formula is wrong or has no y, or a number is not finite
   */
  public static double[] ofRows(String text, double[] x, double[] y) {
    Node formula = translated(() -> new Parser(text).parseWithOrdinate());
    if (!formula.all().contains(new Node.Ordinate())) {
      throw new InvalidInputException(
          "the formula has no y, so it would not use the table's values");
    }
    if (x.length != y.length
        || !DoubleStream.concat(Arrays.stream(x), Arrays.stream(y)).allMatch(Double::isFinite)) {
      throw new InvalidInputException("each row needs a finite x and a finite y");
    }
    double[] values = new double[x.length];
    Arrays.setAll(
        values,
        i ->
            Evaluation.careful(
                Rewriting.at(
                    formula, Node.of(BigDecimal.valueOf(x[i])), Node.of(BigDecimal.valueOf(y[i]))),
                0));
    return values;
  }

  /** Returns the value, also where a part of the formula overflows, underflows or cancels. */
  @Override
  public double applyAsDouble(double x) {
    return Evaluation.careful(root, x);
  }

  /** Returns what may have been meant otherwise than it was read, such as MATLAB's {@code sinc}. */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the text. */
  @Override
  public String toString() {
    return text;
  }

  /** Returns a function as an integrand with no weight. */
  static WeightedIntegrand alone(DoubleUnaryOperator f) {
    return f instanceof Formula formula ? formula.alone : WeightedIntegrand.of(Integrand.of(f));
  }

  /** Returns a function as the steps see it. */
  static Integrand source(DoubleUnaryOperator f) {
    return f instanceof Formula formula ? Integrand.of(formula.root) : Integrand.of(f);
  }
}
