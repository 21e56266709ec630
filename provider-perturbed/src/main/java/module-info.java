import io.github.nearquad.provider.perturbed.BoseEinstein;
import io.github.nearquad.provider.perturbed.FermiDirac;
import io.github.nearquad.provider.perturbed.HermiteCos;
import io.github.nearquad.provider.perturbed.LaguerreCos;
import io.github.nearquad.provider.perturbed.LaguerreSin;
import io.github.nearquad.provider.perturbed.Rys;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.WeightFunction;

/** More weights near a classical one. */
module io.github.nearquad.provider.perturbed {
  requires io.github.nearquad;
  requires static com.google.auto.service;

  provides WeightFunction with
      BoseEinstein,
      FermiDirac,
      HermiteCos,
      LaguerreCos,
      LaguerreSin,
      Rys;
  provides MomentSource with
      BoseEinstein,
      FermiDirac,
      HermiteCos,
      LaguerreCos,
      LaguerreSin,
      Rys;
}
