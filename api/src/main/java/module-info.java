import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.Preconditioner;
import io.github.nearquad.spi.RecurrenceSolver;
import io.github.nearquad.spi.WeightFunction;

/** Gauss rules for weights near a classical one. */
module io.github.nearquad {
  requires com.google.common;
  requires hipparchus.core;
  requires org.apache.commons.numbers.core;
  requires transitive org.jspecify;

  exports io.github.nearquad;
  exports io.github.nearquad.real;
  exports io.github.nearquad.spi;

  uses MomentSource;
  uses Preconditioner;
  uses RecurrenceSolver;
  uses WeightFunction;
}
