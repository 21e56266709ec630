package io.github.nearquad.testkit;

import io.github.nearquad.Base;
import io.github.nearquad.HermiteBase;
import io.github.nearquad.JacobiBase;
import io.github.nearquad.LaguerreBase;
import io.github.nearquad.provider.classical.ClassicalMoments;
import io.github.nearquad.provider.classical.Hermite;
import io.github.nearquad.provider.classical.HermitePreconditioner;
import io.github.nearquad.provider.classical.Jacobi;
import io.github.nearquad.provider.classical.JacobiPreconditioner;
import io.github.nearquad.provider.classical.Laguerre;
import io.github.nearquad.provider.classical.LaguerrePreconditioner;
import io.github.nearquad.provider.stieltjes.StieltjesSolver;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.Preconditioner;
import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.spi.WeightFunction;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;

/** The contracts of the providers that this module itself depends on. */
class BundledProvidersTest {
  private static final List<String> LAGUERRE =
      List.of("laguerre", "laguerre:alpha=-0.95,c=0.001", "laguerre:alpha=180");
  private static final List<String> JACOBI =
      List.of("jacobi", "jacobi:alpha=-0.5,beta=-0.5", "jacobi:alpha=250,beta=170");

  @Nested
  class OfStieltjes extends RecurrenceSolverContract {
    @Override
    protected RecurrenceSolver provider() {
      return new StieltjesSolver();
    }
  }

  abstract static class Family extends WeightFunctionContract {
    private final WeightFunction provider;
    private final List<String> specs;

    Family(WeightFunction provider, List<String> specs) {
      this.provider = provider;
      this.specs = specs;
    }

    @Override
    protected WeightFunction provider() {
      return provider;
    }

    @Override
    protected List<String> specs() {
      return specs;
    }
  }

  @Nested
  class OfLaguerre extends Family {
    OfLaguerre() {
      super(new Laguerre(), LAGUERRE);
    }
  }

  @Nested
  class OfHermite extends Family {
    OfHermite() {
      super(new Hermite(), List.of("hermite"));
    }
  }

  @Nested
  class OfJacobi extends Family {
    OfJacobi() {
      super(new Jacobi(), JACOBI);
    }
  }

  @Nested
  class OfClassicalMoments extends MomentSourceContract {
    @Override
    protected MomentSource provider() {
      return new ClassicalMoments();
    }

    @Override
    protected List<String> specs() {
      return Stream.of(LAGUERRE, List.of("hermite"), JACOBI).flatMap(List::stream).toList();
    }
  }

  abstract static class Factor extends PreconditionerContract {
    private final Preconditioner provider;
    private final List<Base> bases;

    Factor(Preconditioner provider, Base... bases) {
      this.provider = provider;
      this.bases = List.of(bases);
    }

    @Override
    protected Preconditioner provider() {
      return provider;
    }

    @Override
    protected List<Base> bases() {
      return bases;
    }
  }

  @Nested
  class OfLaguerreFactor extends Factor {
    OfLaguerreFactor() {
      super(
          new LaguerrePreconditioner(),
          Base.laguerre(new BigDecimal("0.1"), new BigDecimal("0.1")),
          new LaguerreBase(BigDecimal.TEN, BigDecimal.ONE, BigDecimal.TEN));
    }
  }

  @Nested
  class OfHermiteFactor extends Factor {
    OfHermiteFactor() {
      super(
          new HermitePreconditioner(),
          Base.hermite(),
          new HermiteBase(BigDecimal.TEN, BigDecimal.ONE));
    }
  }

  @Nested
  class OfJacobiFactor extends Factor {
    OfJacobiFactor() {
      super(
          new JacobiPreconditioner(),
          Base.jacobi(new BigDecimal("-0.5"), new BigDecimal("-0.5")),
          new JacobiBase(BigDecimal.ONE, BigDecimal.TEN, BigDecimal.ZERO, BigDecimal.TEN));
    }
  }
}
