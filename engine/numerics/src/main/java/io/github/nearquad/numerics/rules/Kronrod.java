package io.github.nearquad.numerics.rules;

import io.github.nearquad.numerics.Refusal;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;

/**
 * Laurie's (1997) Jacobi–Kronrod matrix, whose Gauss rule is the (2n + 1)-point Kronrod extension.
 * Its trailing n rows have the same eigenvalues as its leading n, which fixes their unknown entries
 * through mixed moments s and t.
 */
final class Kronrod {
  /** The algorithm takes n² operations in extended precision. */
  private static final int LARGEST = 2000;

  private Kronrod() {}

  /** Returns how many coefficient pairs the extension of an n-point rule needs. */
  static int needs(int n) {
    if (n > LARGEST) {
      throw new Refusal.BadInput(
          "n = " + n + " is out of range: a Kronrod rule's limit is " + LARGEST);
    }
    return (3 * n + 1) / 2 + 1;
  }

  /** Returns the extension for the largest n that a recurrence allows. */
  static Coefficients of(Coefficients recurrence) {
    int n = 2 * (recurrence.size() - 1) / 3;
    if (n == 0) {
      throw new Refusal.BadInput("a Kronrod rule needs at least 3 coefficient pairs");
    }
    Precision precision = Precision.ofDigits(recurrence.precision().digits() + 10);
    Real[] a = precision.zeros(2 * n + 1);
    Real[] b = precision.zeros(2 * n + 1);
    for (int k = 0; k < needs(n); k++) {
      a[k] = k <= 3 * n / 2 ? precision.of(recurrence.realAlpha(k)) : a[k];
      b[k] = precision.of(recurrence.realBeta(k));
    }
    Real[] s = precision.zeros(n / 2 + 2);
    Real[] t = precision.zeros(n / 2 + 2);
    t[1] = b[n + 1];
    for (int m = 0; m < 2 * n - 2; m++) {
      if (m < n - 1) {
        eastwards(n, m, a, b, s, t);
      } else {
        if (m == n - 1) {
          System.arraycopy(s, 0, s, 1, n / 2 + 1);
        }
        southwards(n, m, a, b, s, t);
      }
      Real[] older = s;
      s = t;
      t = older;
    }
    a[2 * n] = a[n - 1].minus(b[2 * n].times(s[1]).over(t[1]));
    return Coefficients.of(a, b).on(recurrence.lower(), recurrence.upper());
  }

  private static void eastwards(int n, int m, Real[] a, Real[] b, Real[] s, Real[] t) {
    Real sum = s[0].precision().of(0);
    for (int k = (m + 1) / 2; k >= 0; k--) {
      int l = m - k;
      sum =
          sum.plus(a[k + n + 1].minus(a[l]).times(t[k + 1]))
              .plus(b[k + n + 1].times(s[k]))
              .minus(b[l].times(s[k + 1]));
      s[k + 1] = sum;
    }
  }

  private static void southwards(int n, int m, Real[] a, Real[] b, Real[] s, Real[] t) {
    Real sum = s[0].precision().of(0);
    int j = 0;
    for (int k = m + 1 - n; k <= (m - 1) / 2; k++) {
      int l = m - k;
      j = n - 1 - l;
      sum =
          sum.minus(a[k + n + 1].minus(a[l]).times(t[j + 1]))
              .minus(b[k + n + 1].times(s[j + 1]))
              .plus(b[l].times(s[j + 2]));
      s[j + 1] = sum;
    }
    int row = (m + 1) / 2 + n + 1;
    if (m % 2 == 0) {
      a[row] = a[row - n - 1].plus(s[j + 1].minus(b[row].times(s[j + 2])).over(t[j + 2]));
    } else {
      b[row] = s[j + 1].over(s[j + 2]);
      if (b[row].signum() <= 0) {
        throw new Refusal.BadInput(
            "the "
                + n
                + "-point rule of this weight has no Kronrod extension with real nodes and positive weights;"
                + " an anti-Gauss rule serves the same end");
      }
    }
  }
}
