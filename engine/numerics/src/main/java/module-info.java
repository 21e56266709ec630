/** Numbers of any precision, special functions, and Gauss rules from recurrences. */
@SuppressWarnings("module") // the modules that it serves are built later
module io.github.nearquad.numerics {
  requires com.google.common;
  requires org.apache.commons.numbers.gamma;
  requires org.apache.commons.numbers.core;
  requires transitive org.jspecify;

  exports io.github.nearquad.real;
  exports io.github.nearquad.numerics to
      io.github.nearquad,
      io.github.nearquad.formula,
      io.github.nearquad.quadrature;
  exports io.github.nearquad.numerics.ball to
      io.github.nearquad,
      io.github.nearquad.formula,
      io.github.nearquad.quadrature;
  exports io.github.nearquad.numerics.classical to
      io.github.nearquad,
      io.github.nearquad.earth,
      io.github.nearquad.quadrature;
  exports io.github.nearquad.numerics.math to
      io.github.nearquad,
      io.github.nearquad.earth,
      io.github.nearquad.formula,
      io.github.nearquad.quadrature,
      io.github.nearquad.survey,
      io.github.nearquad.tables;
  exports io.github.nearquad.numerics.rules to
      io.github.nearquad,
      io.github.nearquad.earth,
      io.github.nearquad.quadrature;
}
