package io.github.nearquad.formula.special;

import io.github.nearquad.formula.arithmetic.BigArithmetic;
import io.github.nearquad.formula.arithmetic.WideArithmetic;
import io.github.nearquad.formula.asymptotic.Germ;
import io.github.nearquad.formula.asymptotic.GermArithmetic;
import io.github.nearquad.formula.enclosure.Bounds;
import io.github.nearquad.formula.enclosure.BoundsArithmetic;
import io.github.nearquad.formula.enclosure.Disc;
import io.github.nearquad.formula.enclosure.DiscArithmetic;
import io.github.nearquad.formula.tree.Arithmetic;
import io.github.nearquad.formula.tree.Special;
import io.github.nearquad.numerics.ball.BigBall;
import io.github.nearquad.numerics.math.Wide;
import java.util.Optional;

/** The sign of Γ(u), which is that of sin πu where u is negative. It changes only at poles. */
enum GammaSign implements SpecialFunction {
  INSTANCE;

  @Override
  public boolean isWave() {
    return false;
  }

  @Override
  public boolean isSingularAtZero() {
    return true;
  }

  @Override
  public boolean isCertified() {
    return true;
  }

  @Override
  public Special certified() {
    return this;
  }

  private static <T> T in(Arithmetic<T> a, T u) {
    return a.choose(u, () -> a.of(1), () -> a.sign(a.sin(a.times(a.pi(), u))));
  }

  @Override
  public Wide inDouble(Wide u) {
    return in(WideArithmetic.INSTANCE, u);
  }

  @Override
  public Wide at(Wide u) {
    return inDouble(u);
  }

  @Override
  public BigBall at(BigArithmetic big, BigBall u) {
    return in(big, u);
  }

  @Override
  public Bounds on(BoundsArithmetic bounds, Bounds u) {
    return u.low().lead() >= 0 ? bounds.of(1) : in(bounds, u);
  }

  @Override
  public Disc on(DiscArithmetic discs, Disc u) {
    return in(discs, u);
  }

  @Override
  public Optional<Germ> on(GermArithmetic germs, Germ u) {
    return Optional.of(in(germs, u));
  }
}
