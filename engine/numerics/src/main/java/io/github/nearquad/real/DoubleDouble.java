package io.github.nearquad.real;

import org.apache.commons.numbers.core.DD;

/** A {@link Real} that is the unevaluated sum of two doubles. */
final class DoubleDouble extends Real {
  private final DD value;

  DoubleDouble(DD value) {
    this.value = value;
  }

  static DoubleDouble from(Real real) {
    if (real instanceof DoubleDouble pair) {
      return pair;
    }
    double high = real.doubleValue();
    return new DoubleDouble(
        Double.isFinite(high) ? DD.ofSum(high, real.minus(high).doubleValue()) : DD.of(high));
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE_DOUBLE;
  }

  @Override
  public Real plus(Real other) {
    return new DoubleDouble(value.add(from(other).value));
  }

  @Override
  public Real times(Real other) {
    return new DoubleDouble(value.multiply(from(other).value));
  }

  @Override
  public Real over(Real other) {
    return new DoubleDouble(value.divide(from(other).value));
  }

  @Override
  public Real negate() {
    return new DoubleDouble(value.negate());
  }

  @Override
  public Real sqrt() {
    return new DoubleDouble(value.sqrt());
  }

  @Override
  public int signum() {
    return (int) Math.signum(value.hi());
  }

  @Override
  public boolean isFinite() {
    return value.isFinite();
  }

  @Override
  public double doubleValue() {
    return value.doubleValue();
  }

  @Override
  BigFloat widen(Precision precision) {
    return BigFloat.from(value.hi(), precision).plus(BigFloat.from(value.lo(), precision));
  }
}
