package io.github.nearquad.provider.classical;

import com.google.auto.service.AutoService;
import io.github.nearquad.Base;
import io.github.nearquad.LaguerreBase;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Preconditioner;

/**
 * The explicit inverse Cholesky factor of Denich and Novati's section 5. Counting from 0,
 *
 * <pre>R⁻¹_ij = (−1)^(i+j) c^(i + (α+1)/2) √(j! Γ(α + j + 1)) / ((j − i)! i! Γ(α + i + 1)).</pre>
 *
 * <p>Each entry is formed from its neighbour, so that no factorial overflows.
 */
@AutoService(Preconditioner.class)
public final class LaguerrePreconditioner implements Preconditioner {
  @Override
  public String name() {
    return "laguerre";
  }

  @Override
  public String description() {
    return "the explicit inverse Cholesky factor for a Laguerre base";
  }

  @Override
  public boolean serves(Base base) {
    return base instanceof LaguerreBase;
  }

  @Override
  public Real[][] inverseFactor(Base base, int size, Precision precision) {
    LaguerreBase laguerre = (LaguerreBase) base;
    if (laguerre.origin().signum() != 0) {
      return Preconditioner.super.inverseFactor(base, size, precision);
    }
    Real alpha = precision.of(laguerre.alpha());
    Real c = precision.of(laguerre.c());
    Real[][] columns = new Real[size][];
    Real diagonal = precision.of(1).over(base.mass(precision).sqrt());
    for (int j = 0; j < size; j++) {
      diagonal = j == 0 ? diagonal : diagonal.times(c).over(alpha.plus(j).times(j).sqrt());
      Real[] column = new Real[j + 1];
      column[j] = diagonal;
      for (int i = j; i > 0; i--) {
        column[i - 1] = column[i].times(alpha.plus(i).times(-i)).over(c.times(j - i + 1));
      }
      columns[j] = column;
    }
    return columns;
  }
}
