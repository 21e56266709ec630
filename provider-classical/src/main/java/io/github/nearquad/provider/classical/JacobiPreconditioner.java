package io.github.nearquad.provider.classical;

import com.google.auto.service.AutoService;
import io.github.nearquad.Base;
import io.github.nearquad.JacobiBase;
import io.github.nearquad.spi.Preconditioner;

/** The inverse Cholesky factor for a Jacobi base, from its polynomials. */
@AutoService(Preconditioner.class)
public final class JacobiPreconditioner implements Preconditioner {
  @Override
  public String name() {
    return "jacobi";
  }

  @Override
  public String description() {
    return "the inverse Cholesky factor for a Jacobi base";
  }

  @Override
  public boolean serves(Base base) {
    return base instanceof JacobiBase;
  }
}
