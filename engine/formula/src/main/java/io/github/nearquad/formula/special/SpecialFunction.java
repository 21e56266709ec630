package io.github.nearquad.formula.special;

import static io.github.nearquad.numerics.math.Binary64.EPSILON;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.SpecialValues;
import io.github.nearquad.formula.asymptotic.SpecialGerms;
import io.github.nearquad.formula.enclosure.SpecialEnclosures;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Wide;

/**
 * All that the arithmetics need of a special function. Its enclosures follow from theorems and from
 * its values at single points. Those come quickly from double, with an error that has only been
 * measured; or, once it is {@linkplain #certified certified}, from {@link BigBall}s.
 */
public interface SpecialFunction extends Special, SpecialValues, SpecialEnclosures, SpecialGerms {
  /**
   * The slack of a disc for the slopes that it is made from. It is above the error of Hipparchus's
   * digamma and trigamma, and far above that of any other value.
   */
  double SLOPE_ERROR = 1e-7;

  /** The measured error of erf, erfc and ln Γ in double, relative to the value. */
  double MEASURED_ERROR = 4 * EPSILON;

  /** A certified value has the digits of a pair of doubles. */
  int CERTIFIED_BITS = 128;

  /** Returns the value from double, with its measured error. */
  Wide inDouble(Wide u);

  /** An infinite argument stands for the limit, which is exact in double. */
  @Override
  default Wide at(Wide u) {
    if (!isCertified() || !u.isFinite()) {
      return inDouble(u);
    }
    BigArithmetic arithmetic = new BigArithmetic(CERTIFIED_BITS);
    BigBall value = at(arithmetic, arithmetic.of(u));
    return value.isFinite() ? arithmetic.wide(value) : inDouble(u).unbounded();
  }
}
