package org.example.host;

import io.github.nearquad.AccuracyException;
import io.github.nearquad.InvalidInputException;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Rule;
import io.github.nearquad.Weight;

/** Builds one rule with the solver that {@code -Dsolver=NAME} configures, and reuses it. */
public final class Host {
  private Host() {}

  /** Prints ∫ e^(−dx) x^0.1 e^(−0.1x) J_0.9(x) dx for three values of d. */
  public static void main(String[] args) {
    String solver = System.getProperty("solver", "stieltjes");
    try {
      Weight weight = Nearquad.load().weight("laguerre-bessel:nu=0.9,alpha=0.1,c=0.1");
      Rule rule = weight.withSolver(solver).kernelRule(60);
      for (double d : new double[] {0.5, 0.25, 0.125}) {
        System.out.println(d + " " + rule.integrate(x -> Math.exp(-d * x)));
      }
    } catch (InvalidInputException | AccuracyException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }
}
