package io.github.nearquad.provider.bessel;

import io.github.nearquad.spi.WeightFunction;
import io.github.nearquad.testkit.WeightFunctionContract;
import java.util.List;

class LaguerreBesselTest extends WeightFunctionContract {
  static final List<String> SPECS =
      List.of(
          "laguerre-bessel:nu=0.9,alpha=0.1,c=0.1",
          "laguerre-bessel:nu=0,alpha=-0.95,c=0.02",
          "laguerre-bessel:nu=2.5,alpha=3,c=1");

  @Override
  protected WeightFunction provider() {
    return new LaguerreBessel();
  }

  @Override
  protected List<String> specs() {
    return SPECS;
  }
}
