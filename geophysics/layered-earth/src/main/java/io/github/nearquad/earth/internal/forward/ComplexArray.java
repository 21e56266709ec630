package io.github.nearquad.earth.internal.forward;

/** Complex values with their parts in separate arrays, which is what HotSpot can vectorise. */
public final class ComplexArray {
  public final double[] re;
  public final double[] im;

  /** Rounds the length so that, with its header, each array fills whole cache lines. */
  ComplexArray(int atLeast) {
    re = new double[(atLeast + 1) / 8 * 8 + 6];
    im = new double[re.length];
  }

  private ComplexArray(double[] re, double[] im) {
    this.re = re;
    this.im = im;
  }

  /** Returns an array with real parts of its own, which shares the imaginary parts. */
  ComplexArray withOtherRealParts() {
    return new ComplexArray(new double[re.length], im);
  }
}
