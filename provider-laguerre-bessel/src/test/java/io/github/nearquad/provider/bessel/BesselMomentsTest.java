package io.github.nearquad.provider.bessel;

import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.testkit.MomentSourceContract;
import java.util.List;

class BesselMomentsTest extends MomentSourceContract {
  @Override
  protected MomentSource provider() {
    return new BesselMoments();
  }

  @Override
  protected List<String> specs() {
    return LaguerreBesselTest.SPECS;
  }
}
