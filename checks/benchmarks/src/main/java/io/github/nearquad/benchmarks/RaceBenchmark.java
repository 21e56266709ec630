package io.github.nearquad.benchmarks;

import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.pow;
import static java.lang.Math.sqrt;

import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Nearquad;
import java.util.function.DoubleUnaryOperator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Integrals to 1e-10, as a lambda and as a formula. {@code race.c} has the same ones for GSL. */
@State(Scope.Thread)
public class RaceBenchmark {
  private static final double INF = Double.POSITIVE_INFINITY;

  /** A plain integral, or one against x^α e^(−cx) J_ν(x) at a new ν and c for every call. */
  @SuppressWarnings("ImmutableEnumChecker") // the lambdas have no state
  public enum Case {
    SMOOTH("exp(x)*cos(x)", x -> exp(x) * cos(x), 1.89374226138042, 0, 1.5),
    RATIONAL("1/(1+x^4)", x -> 1 / (1 + pow(x, 4)), 0.866972987339911, 0, 1),
    RUNGE("1/(1+25*x*x)", x -> 1 / (1 + 25 * x * x), 0.549360306778006, -1, 1),
    PEAK(
        "1/(1e-4+(x-0.3)*(x-0.3))",
        x -> 1 / (1e-4 + (x - 0.3) * (x - 0.3)),
        309.398691512415,
        0,
        1),
    WAVES("cos(100*x)*exp(-x)", x -> cos(100 * x) * exp(-x), -0.00179435859342431, 0, 1),
    ROOT("sqrt(x)*exp(x)", x -> sqrt(x) * exp(x), 1.25563008255186, 0, 1),
    LOG_ROOT("log(x)/sqrt(x)", x -> log(x) / sqrt(x), -4, 0, 1),
    KINK("abs(x-0.37)*exp(x)", x -> abs(x - 0.37) * exp(x), 0.519704952796802, 0, 1),
    GAUSS_TAIL("exp(-x*x)", x -> exp(-x * x), 0.886226925452758, 0, INF),
    SLOW_TAIL("1/(1+x*x)", x -> 1 / (1 + x * x), 1.5707963267949, 0, INF),
    PAPER("exp(-0.5*x)", x -> exp(-0.5 * x), 0.518135227114899, 0.9, 0.1, 0.1),
    LORENTZ("1/(1+x*x)", x -> 1 / (1 + x * x), 0.491489280973855, 0, 0.5, 0.3),
    LOGISTIC("1/(1+exp(-x))", x -> 1 / (1 + exp(-x)), 0.529552927588573, 1, 0.7, 0.5);

    final Formula formula;
    final DoubleUnaryOperator lambda;
    final double exact;

    /** The ends, or ν, α and c. */
    private final double[] numbers;

    Case(String text, DoubleUnaryOperator lambda, double exact, double... numbers) {
      formula = Formula.parse(text);
      this.lambda = lambda;
      this.exact = exact;
      this.numbers = numbers;
    }

    boolean isPlain() {
      return numbers.length == 2;
    }

    Integral<Double> integrate(Nearquad nearquad, DoubleUnaryOperator f, double drift) {
      return isPlain()
          ? nearquad.integrate(f, numbers[0], numbers[1])
          : nearquad
              .weight(
                  "laguerre-bessel:nu="
                      + (numbers[0] + drift)
                      + ",alpha="
                      + numbers[1]
                      + ",c="
                      + numbers[2] * (1 + drift))
              .integrate(f);
    }
  }

  @Param public Case row;

  private final Nearquad nearquad = Nearquad.load();
  private int call;

  /** Runs every case first, so that the compiler cannot fit the integrator to one function. */
  @Setup
  public void checkAndMix() {
    for (int round = 0; round < 300; round++) {
      for (Case each : Case.values()) {
        for (DoubleUnaryOperator f : new DoubleUnaryOperator[] {each.lambda, each.formula}) {
          Integral<Double> integral = each.integrate(nearquad, f, 0);
          if (!(integral.converged() && abs(integral.value() / each.exact - 1) < 1e-10)) {
            throw new IllegalStateException(each + " gives " + integral);
          }
        }
      }
    }
  }

  @Benchmark
  public Integral<Double> lambda() {
    return row.integrate(nearquad, row.lambda, 1e-6 * (call++ % 1000));
  }

  @Benchmark
  public Integral<Double> formula() {
    return row.integrate(nearquad, row.formula, 1e-6 * (call++ % 1000));
  }
}
