package io.github.nearquad.formula.arithmetic;

import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Wide;

/** What the arithmetics of points need of a {@link Special} function. */
public interface SpecialValues {
  Wide at(Wide u);

  BigBall at(BigArithmetic arithmetic, BigBall u);
}
