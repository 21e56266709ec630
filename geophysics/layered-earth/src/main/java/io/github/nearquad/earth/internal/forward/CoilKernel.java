package io.github.nearquad.earth.internal.forward;

import java.util.List;

/**
 * A coil pair as the forward model sees it: a sum of Hankel transforms of R₀.
 *
 * @param name what a message calls it
 * @param terms the transforms; the first has the pair's own offset, which is the longest
 * @param frequency in hertz
 * @param height h, in metres
 */
public record CoilKernel(String name, List<Term> terms, double frequency, double height) {
  /**
   * The reading −factor r^(p+1) ∫ R₀(λ) λ^p e^(−2hλ) J_ν(λr) dλ.
   *
   * @param order ν
   * @param power p
   * @param offset r, in metres
   * @param factor its weight in the sum
   */
  public record Term(int order, int power, double offset, double factor) {
    /** Returns the reading for R₀ = 1, which is the field of the transmitter's mirror image. */
    double image(double height) {
      double z = 2 * height / offset;
      double square = 1 / (1 + z * z);
      double shape = order == 0 ? (2 * z * z - 1) * square : power == 1 ? 1 : 3 * z * square;
      return -factor * shape * square * Math.sqrt(square);
    }

    /** Returns the quadrature for ω μ₀ σ = 4 over uniform ground, at low induction. */
    double lowInduction(double height) {
      double z = 2 * height / offset;
      double root = Math.sqrt(1 + z * z);
      return factor
          * offset
          * offset
          / (order == 0 ? root : power == 1 ? root + z : root * (root + z));
    }
  }

  public double offset() {
    return terms.get(0).offset;
  }

  double shortestOffset() {
    return terms.get(terms.size() - 1).offset;
  }

  CoilKernel atHeight(double metres) {
    return new CoilKernel(name, terms, frequency, metres);
  }

  /** Returns the reading for R₀ = 1 at a height. */
  double image(double metres) {
    double sum = 0;
    for (int t = 0; t < terms.size(); t++) {
      sum += terms.get(t).image(metres);
    }
    return sum;
  }

  /** Returns the quadrature for each S/m of uniform ground at a height, at low induction. */
  public double quadraturePerConductivity(double metres) {
    double sum = 0;
    for (Term term : terms) {
      sum += term.lowInduction(metres);
    }
    return sum * Reflection.omegaMu(frequency) / 4;
  }
}
