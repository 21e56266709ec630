package io.github.nearquad.spi;

import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import java.util.Arrays;

/**
 * Closed forms for the moments of a family, which give it results to any number of digits.
 *
 * <p>A source computes in the precision that it is given and need not guard against cancellation:
 * the framework raises the precision until two runs agree.
 */
public interface MomentSource extends Provider {
  /** Returns whether this source has the moments of a weight; by default, if the names match. */
  default boolean serves(Arguments arguments) {
    return arguments.family().equals(name());
  }

  /** Returns ∫ xᵏ kernel dx for k below {@code count}, which is at least 2. */
  Real[] core(Arguments arguments, int count, Precision precision);

  /** Returns ∫ xᵏ weight dx from the core moments: the base's are added if the kernel is signed. */
  default Real[] power(Kernel kernel, Real[] core) {
    if (!kernel.isSigned()) {
      return core;
    }
    Real[] base = kernel.base().moments(core.length, core[0].precision());
    Real[] power = new Real[core.length];
    Arrays.setAll(power, k -> core[k].plus(base[k]));
    return power;
  }

  /** Returns ∫ p_k weight dx from the core moments, where p_k are the base's monic polynomials. */
  default Real[] modified(Kernel kernel, Real[] core) {
    Precision precision = core[0].precision();
    Real[] modified = kernel.base().recurrence(core.length, precision).modifiedMoments(core);
    if (kernel.isSigned()) {
      modified[0] = modified[0].plus(kernel.base().mass(precision));
    }
    return modified;
  }
}
