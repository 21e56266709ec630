/** Electromagnetic fields over a layered earth, and their inversion. */
module io.github.nearquad.earth {
  requires transitive io.github.nearquad;
  requires com.google.common;
  requires hipparchus.core;
  requires hipparchus.optim;

  exports io.github.nearquad.earth;
}
