/** The API with every provider of ours. */
module io.github.nearquad.all {
  requires transitive io.github.nearquad;
  requires io.github.nearquad.provider.bessel;
  requires io.github.nearquad.provider.chebyshev;
  requires io.github.nearquad.provider.classical;
  requires io.github.nearquad.provider.cramer;
  requires io.github.nearquad.provider.distributions;
  requires io.github.nearquad.provider.modchebyshev;
  requires io.github.nearquad.provider.perturbed;
  requires io.github.nearquad.provider.stieltjes;
  requires io.github.nearquad.provider.waves;
}
