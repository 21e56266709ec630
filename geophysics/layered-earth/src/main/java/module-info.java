/** Electromagnetic fields over a layered earth, and their inversion. */
@SuppressWarnings("module") // the module that shares internals is built later
module io.github.nearquad.earth {
  requires transitive io.github.nearquad;
  requires com.google.common;
  requires hipparchus.core;
  requires hipparchus.optim;

  exports io.github.nearquad.earth;
  exports io.github.nearquad.earth.internal to
      io.github.nearquad.survey;
  exports io.github.nearquad.earth.internal.inversion to
      io.github.nearquad.survey;
}
