package compat12;

import io.github.nearquad.Recurrence;
import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.spi.Request;
import java.util.function.DoubleUnaryOperator;

/** A solver of 1.2.0 that looks for an interrupt. It is meant for a very small n. */
public final class Patient implements RecurrenceSolver {
  @Override
  public String name() {
    return "compat-patient";
  }

  @Override
  public String description() {
    return "Stieltjes's procedure, by recursion";
  }

  @Override
  public Recurrence solve(Request request) {
    double[] alpha = new double[request.size()];
    double[] beta = new double[request.size()];
    double lastNorm = 1;
    for (int k = 0; k < alpha.length; k++) {
      request.checkInterrupt();
      int degree = k;
      DoubleUnaryOperator square = x -> Math.pow(monic(degree, x, alpha, beta), 2);
      double norm = request.samples().integrate(square);
      alpha[k] = request.samples().integrate(x -> x * square.applyAsDouble(x)) / norm;
      beta[k] = norm / lastNorm;
      lastNorm = norm;
    }
    return Recurrence.of(alpha, beta);
  }

  private static double monic(int k, double x, double[] alpha, double[] beta) {
    return k <= 0
        ? k + 1
        : (x - alpha[k - 1]) * monic(k - 1, x, alpha, beta)
            - beta[k - 1] * monic(k - 2, x, alpha, beta);
  }
}
