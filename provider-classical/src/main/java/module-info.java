import io.github.nearquad.provider.classical.ClassicalMoments;
import io.github.nearquad.provider.classical.Hermite;
import io.github.nearquad.provider.classical.HermitePreconditioner;
import io.github.nearquad.provider.classical.Jacobi;
import io.github.nearquad.provider.classical.JacobiPreconditioner;
import io.github.nearquad.provider.classical.Laguerre;
import io.github.nearquad.provider.classical.LaguerrePreconditioner;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.Preconditioner;
import io.github.nearquad.spi.WeightFunction;

/** The Laguerre, Hermite and Jacobi weights and their preconditioners. */
module io.github.nearquad.provider.classical {
  requires io.github.nearquad;
  requires com.google.common;
  requires static com.google.auto.service;

  provides WeightFunction with
      Hermite,
      Jacobi,
      Laguerre;
  provides MomentSource with
      ClassicalMoments;
  provides Preconditioner with
      HermitePreconditioner,
      JacobiPreconditioner,
      LaguerrePreconditioner;
}
