package io.github.nearquad.crossprovider;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.common.base.Splitter;
import io.github.nearquad.Formula;
import io.github.nearquad.Integral;
import io.github.nearquad.Interval;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Spectrum;
import io.github.nearquad.Tolerance;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * Draws from families with closed forms: no value is outside its estimate, and no finite integral
 * is called divergent. {@code -Ddraws=N} sets the draws of each family, and {@code -Dseed=S} makes
 * them others.
 *
 * <p>A and B are scales from 0.01 to 100, a third of them round; P and Q are from 0.05 to 0.95; N
 * is from 1 to 4; R is a radius, often A itself.
 */
class ClosedFormsTest {
  private static final Nearquad NEARQUAD = Nearquad.load();
  private static final int DRAWS = Integer.getInteger("draws", 4);
  private static final int SEED = Integer.getInteger("seed", 0);

  /**
   * The job, f, the range or the wave, and the value. "both" is an integral as a formula and as
   * code, and so is "waves", but seldom as code, which is slow. "all" takes one function, as a
   * formula or as code, through every reader: its cosine transform has the value, and its integral
   * and its mass as a weight have that for R = 0. "weight" is the last β of three coefficient
   * pairs.
   */
  private static final String FAMILIES =
      """
  all       | x^-P*exp(-A*x)                    | 0,inf    | gamma(1-P)*cos((1-P)*atan(R/A))/(A^2+R^2)^((1-P)/2)
  all       | (x>A)*(x<A*(1+Q))                 | 0,inf    | Q*A*sinc(Q*A*R/2)*cos(A*R*(1+Q/2))
  all       | max(0,1-abs(x/A-1)/Q)             | 0,inf    | Q*A*sinc(Q*A*R/2)^2*cos(A*R)
  all       | exp(-((x/A-1)*10/Q)^2)            | 0,inf    | sqrt(pi)*Q*A/10*exp(-(Q*A*R/20)^2)*cos(A*R)
  all       | exp(-abs(x-A)/(P*A))              | 0,inf    | P*A*(2*cos(A*R)-exp(-1/P))/(1+(P*A*R)^2)
  weight    | x^-P*exp(-A*x)                    | 0,inf    | 2*(2-P)/A^2
  weight    | (A^2-x^2)^(P-0.5)                 | -A,A     | A^2*(1+2*P)/2/(2+P)/(1+P)
  weight    | abs(x)^N*exp(-(x/A)^2)            | -inf,inf | A^2
  weight    | abs(x-Q*A)<A                      | -2*A,3*A | 4/15*A^2
  both      | x^-P*exp(-A*x)                    | 0,inf    | gamma(1-P)*A^(P-1)
  both      | x^-P/(A+x)                        | 0,inf    | pi/sin(pi*P)*A^-P
  both      | log(x)/(A^2+x^2)+1/(B+x)^2        | 0,inf    | pi*log(A)/2/A+1/B
  both      | x^-P*log(x/A)                     | 0,A      | -A^(1-P)/(1-P)^2
  both      | exp(P*A*x)/cosh(A*x)              | -inf,inf | pi/A/cos(pi*P/2)
  both      | exp(-A*x)*cos(N*A*x)              | 0,inf    | 1/A/(1+N^2)
  formula   | abs(x-Q*A)^-P                     | 0,A      | A^(1-P)*(Q^(1-P)+(1-Q)^(1-P))/(1-P)
  formula   | x^-P*(A-x)^-Q                     | 0,A      | A^(1-P-Q)*gamma(1-P)*gamma(1-Q)/gamma(2-P-Q)
  formula   | 1/(x*abs(log(x/A))^(N+P))         | 0,A/e    | 1/(N+P-1)
  formula   | x^4*exp(x/A)/(exp(x/A)-1)^2       | 0,inf    | 4*pi^4/15*A^5
  formula   | exp(-x)+exp(-(log(x)-500*P)^2)/x  | 0,inf    | 1+sqrt(pi)
  formula   | exp(-A/x-B*x)/sqrt(x)             | 0,inf    | sqrt(pi/B)*exp(-2*sqrt(A*B))
  formula   | sqrt(x^2+A^2)-x-A^2/(2*(x+A))     | 0,inf    | A^2*(1+2*log(2))/4
  waves     | sin(A*x+3*Q)/x^P                  | 0,inf    | gamma(1-P)*A^(P-1)*cos(pi*P/2-3*Q)
  waves     | sin(A*x)*sin(B*x)/x^2             | 0,inf    | pi/2*min(A,B)
  formula   | sin(x)*sin((1+Q/1000)*x)/x^2      | 0,inf    | pi/2
  waves     | sin(A*x)^2/x^(2+P)                | 0,inf    | -gamma(-1-P)*cos(pi*(1+P)/2)*(2*A)^(1+P)/2
  waves     | sinc(A*x)^4                       | -inf,inf | 2*pi/3/A
  waves     | cos(A*x)/(B^2+x^2)+1/(B^2+x^2)    | 0,inf    | pi/2/B*(1+exp(-A*B))
  formula   | sin(x)/x+cos(x)*exp(-(x-100*A-30)^2) | 0,inf | pi/2+sqrt(pi)*exp(-1/4)*cos(100*A+30)
  formula   | besselj(N*Q,A*x)                  | 0,inf    | 1/A
  formula   | besselj(N*Q,A*x)^2/x              | 0,inf    | 1/(2*N*Q)
  formula   | besselj(N,A*x)*besselj(N-1,A*x)   | 0,inf    | 1/(2*A)
  formula   | cos(A*x^(1+N*P))                  | 0,inf    | gamma(1+1/(1+N*P))*cos(pi/2/(1+N*P))*A^(-1/(1+N*P))
  formula   | cos(x^2-10*N*P*x)                 | -inf,inf | sqrt(pi)*cos((5*N*P)^2-pi/4)
  waves     | sin(A/x)/x^(1+P)                  | 0,inf    | gamma(P)*sin(pi*P/2)*A^-P
  principal | 1/(x-Q*A)                         | 0,A      | log((1-Q)/Q)
  principal | x^-P/(x-Q*A)                      | 0,inf    | -pi*(Q*A)^-P/tan(pi*(1-P))
  principal | 1/(x-Q*A)/(B^2+x^2)               | -inf,inf | -pi*Q*A/B/(B^2+(Q*A)^2)
  transform | exp(-A*x)                         | cos      | A/(A^2+R^2)
  transform | x^(-0.9-P/10)*exp(-A*x)           | cos      | gamma(0.1-P/10)*cos((0.1-P/10)*atan(R/A))/(A^2+R^2)^(0.05-P/20)
  transform | x^(-1.9-P/10)                     | sin      | gamma(-0.9-P/10)*sin(pi/2*(-0.9-P/10))*R^(0.9+P/10)
  transform | abs(A^2-x^2)^-P*(1-sign(x-A))/2   | cos      | sqrt(pi)/2*gamma(1-P)*(2*A/R)^(0.5-P)*besselj(0.5-P,A*R)
  transform | x^(-N-P)                          | bessel:nu=4 | 2^(-N-P)*R^(N+P-1)*gamma((5-N-P)/2)/gamma((5+N+P)/2)
  transform | exp(-A/x)/x^1.5                   | cos      | sqrt(pi/A)*exp(-sqrt(2*A*R))*cos(sqrt(2*A*R))
  transform | exp(-R*x)+cos(A*x)*exp(-(A*x/300-10)^2) | cos | 1/2/R+150*sqrt(pi)/A*exp(-(150*(R/A-1))^2)*cos(3000*(R/A-1))
  transform | cos(A*x)/(B^2+x^2)                | cos      | pi/4/B*(exp(-B*abs(A-R))+exp(-B*(A+R)))
  transform | sin(A*x)/x                        | bessel:nu=0 | asin(min(1,A/R))
  transform | (3*(sin(A*x)-A*x*cos(A*x))/(A*x)^3)^2 | spherical-bessel:l=0,alpha=2 | 3*pi/32/A^3*(4+R/A)*max(0,2-R/A)^2
  """;

  private static final List<String> READERS = List.of("both", "transform", "mass");

  @TestFactory
  Stream<DynamicTest> noEstimateIsFalse() {
    return FAMILIES
        .lines()
        .map(line -> Splitter.on('|').trimResults().splitToList(line))
        .map(family -> dynamicTest(family.get(1), () -> draw(family)));
  }

  private static void draw(List<String> family) {
    Random random = new Random(family.get(1).hashCode() + SEED);
    List<String> faults = new ArrayList<>();
    int unconverged = 0;
    for (int k = 0; k < DRAWS; k++) {
      Map<String, String> values = values(random);
      List<String> job = family.stream().map(text -> filled(text, values)).toList();
      Tolerance tolerance = Tolerance.of(Math.pow(10, -random.nextInt(2, 12)));
      boolean asCode = random.nextInt(family.get(0).equals("waves") ? 30 : 2) == 0;
      for (String reader : family.get(0).equals("all") ? READERS : family.subList(0, 1)) {
        Outcome outcome = outcome(reader, job, values, tolerance, asCode);
        String form = reader.equals("transform") ? family.get(3) : family.get(3).replace("R", "0");
        double exact = Formula.parse(filled(form, values)).applyAsDouble(0);
        // The closed form is itself taken in double.
        boolean isFalse =
            !(Math.abs(outcome.value - exact) <= outcome.error + 1e-13 * Math.abs(exact));
        if (isFalse || outcome.diverges) {
          faults.add(
              "%s %s %s %s, as code %s: %s, not %s"
                  .formatted(reader, job, values, tolerance, asCode, outcome, exact));
        }
        double near =
            Math.max(tolerance.relative() * Math.abs(exact), 1e-9 * Math.max(1, Math.abs(exact)));
        unconverged += outcome.error <= near * 1.02 ? 0 : 1;
      }
    }
    assertThat(faults).isEmpty();
    assertThat(unconverged)
        .as("draws that come near neither their tolerance nor 1e-9")
        .isLessThanOrEqualTo(family.get(0).equals("formula") ? DRAWS / 100 : 1 + DRAWS / 5);
  }

  private record Outcome(double value, double error, boolean diverges) {}

  private static Outcome outcome(
      String reader,
      List<String> job,
      Map<String, String> values,
      Tolerance tolerance,
      boolean asCode) {
    Formula formula = Formula.parse(job.get(1));
    DoubleUnaryOperator f =
        asCode && !List.of("formula", "transform").contains(job.get(0))
            ? x -> formula.applyAsDouble(x)
            : formula;
    if (reader.equals("transform")) {
      Spectrum spectrum =
          NEARQUAD
              .transform(job.get(0).equals("all") ? "cos" : job.get(2))
              .to(tolerance)
              .of(f, Double.parseDouble(values.get("R")));
      return new Outcome(spectrum.value(0), spectrum.errorEstimate(0), false);
    }
    Interval on = Interval.parse(job.get(2));
    if (reader.equals("mass") || reader.equals("weight")) {
      double beta = NEARQUAD.weight(f, on).recurrence(3).beta(reader.equals("mass") ? 0 : 2);
      return new Outcome(beta, 1e-12 * beta, false);
    }
    Integral<Double> integral =
        job.get(0).equals("principal")
            ? NEARQUAD.principalValue(f, on, filled("Q*A", values), tolerance)
            : NEARQUAD.integrate(f, on, tolerance);
    return new Outcome(
        integral.value(), integral.errorEstimate(), integral.status() == Integral.Status.DIVERGENT);
  }

  private static Map<String, String> values(Random random) {
    String a = scale(random);
    return Map.of(
        "A",
        a,
        "B",
        scale(random),
        "R",
        random.nextInt(4) == 0 ? a : scale(random),
        "P",
        share(random),
        "Q",
        share(random),
        "N",
        String.valueOf(random.nextInt(1, 5)));
  }

  private static String scale(Random random) {
    List<String> round = List.of("1", "2", "0.5", "0.25", "4", "10", "0.1", "32", "3", "2.27");
    return random.nextInt(3) == 0
        ? round.get(random.nextInt(round.size()))
        : new BigDecimal(Math.pow(10, random.nextDouble(-2, 2)), new MathContext(4))
            .toPlainString();
  }

  private static String share(Random random) {
    return new BigDecimal(random.nextDouble(0.05, 0.95))
        .setScale(random.nextInt(3) == 0 ? 1 : 4, RoundingMode.HALF_UP)
        .toPlainString();
  }

  private static String filled(String text, Map<String, String> values) {
    String filled = text;
    for (Map.Entry<String, String> value : values.entrySet()) {
      filled = filled.replace(value.getKey(), value.getValue());
    }
    return filled;
  }
}
