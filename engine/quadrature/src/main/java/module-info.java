/** Pieces of a function, and their integrals and transforms. */
@SuppressWarnings("module") // the modules that it serves are built later
module io.github.nearquad.quadrature {
  requires com.google.common;
  requires transitive io.github.nearquad.formula;
  requires org.apache.commons.numbers.core;

  exports io.github.nearquad.quadrature.family to
      io.github.nearquad;
  exports io.github.nearquad.quadrature.integration to
      io.github.nearquad;
  exports io.github.nearquad.quadrature.pieces to
      io.github.nearquad;
  exports io.github.nearquad.quadrature.source to
      io.github.nearquad;
  exports io.github.nearquad.quadrature.transform to
      io.github.nearquad;
}
