package io.github.nearquad.provider.classical;

import com.google.auto.service.AutoService;
import io.github.nearquad.Base;
import io.github.nearquad.HermiteBase;
import io.github.nearquad.spi.Preconditioner;

/** The inverse Cholesky factor for a Hermite base, from its polynomials. */
@AutoService(Preconditioner.class)
public final class HermitePreconditioner implements Preconditioner {
  @Override
  public String name() {
    return "hermite";
  }

  @Override
  public String description() {
    return "the inverse Cholesky factor for a Hermite base";
  }

  @Override
  public boolean serves(Base base) {
    return base instanceof HermiteBase;
  }
}
