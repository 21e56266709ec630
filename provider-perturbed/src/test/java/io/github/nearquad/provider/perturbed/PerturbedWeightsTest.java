package io.github.nearquad.provider.perturbed;

import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.WeightFunction;
import io.github.nearquad.testkit.MomentSourceContract;
import io.github.nearquad.testkit.WeightFunctionContract;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;

/** Each family is its own source of moments, so it has two contracts to keep. */
class PerturbedWeightsTest {
  abstract static class Family<F extends WeightFunction & MomentSource> {
    private final F family;
    private final List<String> specs;

    Family(F family, String... arguments) {
      this.family = family;
      specs = Stream.of(arguments).map(text -> family.name() + ":" + text).toList();
    }

    @Nested
    class AsWeightFunction extends WeightFunctionContract {
      @Override
      protected WeightFunction provider() {
        return family;
      }

      @Override
      protected List<String> specs() {
        return specs;
      }
    }

    @Nested
    class AsMomentSource extends MomentSourceContract {
      @Override
      protected MomentSource provider() {
        return family;
      }

      @Override
      protected List<String> specs() {
        return specs;
      }
    }
  }

  @Nested
  class OfLaguerreCos extends Family<LaguerreCos> {
    OfLaguerreCos() {
      super(new LaguerreCos(), "alpha=0.5,c=0.2", "alpha=-0.9,c=1,omega=10");
    }
  }

  @Nested
  class OfLaguerreSin extends Family<LaguerreSin> {
    OfLaguerreSin() {
      super(new LaguerreSin(), "c=0.5", "alpha=2.5,c=1,omega=-10");
    }
  }

  @Nested
  class OfHermiteCos extends Family<HermiteCos> {
    OfHermiteCos() {
      super(new HermiteCos(), "omega=1", "omega=10");
    }
  }

  @Nested
  class OfFermiDirac extends Family<FermiDirac> {
    OfFermiDirac() {
      super(new FermiDirac(), "alpha=0.5", "alpha=-0.5,eta=30", "eta=-20");
    }
  }

  @Nested
  class OfBoseEinstein extends Family<BoseEinstein> {
    OfBoseEinstein() {
      super(new BoseEinstein(), "alpha=0.05", "alpha=3");
    }
  }

  @Nested
  class OfRys extends Family<Rys> {
    OfRys() {
      super(new Rys(), "t=0", "t=2", "t=700");
    }
  }
}
