/** Formulas in x: their syntax, their values, and their enclosures. */
@SuppressWarnings("module") // the modules that it serves are built later
module io.github.nearquad.formula {
  requires com.google.common;
  requires hipparchus.core;
  requires transitive io.github.nearquad.numerics;
  requires org.apache.commons.numbers.core;
  requires org.apache.commons.numbers.fraction;
  requires org.apache.commons.numbers.gamma;

  exports io.github.nearquad.formula.arithmetic to
      io.github.nearquad,
      io.github.nearquad.quadrature;
  exports io.github.nearquad.formula.asymptotic to
      io.github.nearquad.quadrature;
  exports io.github.nearquad.formula.enclosure to
      io.github.nearquad,
      io.github.nearquad.quadrature;
  exports io.github.nearquad.formula.special to
      io.github.nearquad.quadrature;
  exports io.github.nearquad.formula.syntax to
      io.github.nearquad,
      io.github.nearquad.quadrature;
  exports io.github.nearquad.formula.tree to
      io.github.nearquad,
      io.github.nearquad.quadrature;
}
