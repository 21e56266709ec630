package io.github.nearquad.real;

/** A {@link Real} that is one double. */
final class IeeeDouble extends Real {
  private final double value;

  IeeeDouble(double value) {
    this.value = value;
  }

  @Override
  public Precision precision() {
    return Precision.DOUBLE;
  }

  @Override
  public Real plus(Real other) {
    return new IeeeDouble(value + other.doubleValue());
  }

  @Override
  public Real times(Real other) {
    return new IeeeDouble(value * other.doubleValue());
  }

  @Override
  public Real over(Real other) {
    return new IeeeDouble(value / other.doubleValue());
  }

  @Override
  public Real negate() {
    return new IeeeDouble(-value);
  }

  @Override
  public Real sqrt() {
    return new IeeeDouble(Math.sqrt(value));
  }

  @Override
  public int signum() {
    return (int) Math.signum(value);
  }

  @Override
  public boolean isFinite() {
    return Double.isFinite(value);
  }

  @Override
  public double doubleValue() {
    return value;
  }

  @Override
  BigFloat widen(Precision precision) {
    return BigFloat.from(value, precision);
  }
}
