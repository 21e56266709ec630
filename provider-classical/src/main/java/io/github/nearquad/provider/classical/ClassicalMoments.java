package io.github.nearquad.provider.classical;

import static java.util.Objects.requireNonNull;

import com.google.auto.service.AutoService;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.Kernel;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.WeightFunction;
import java.util.List;

/** The moments of the three classical weights, each of which is its own base. */
@AutoService(MomentSource.class)
public final class ClassicalMoments implements MomentSource {
  private static final ImmutableMap<String, WeightFunction> FAMILIES =
      Maps.uniqueIndex(List.of(new Laguerre(), new Hermite(), new Jacobi()), WeightFunction::name);

  @Override
  public String name() {
    return "classical";
  }

  @Override
  public String description() {
    return "laguerre, hermite and jacobi, from Pearson's equation";
  }

  @Override
  public boolean serves(Arguments arguments) {
    return FAMILIES.containsKey(arguments.family());
  }

  @Override
  public Real[] core(Arguments arguments, int count, Precision precision) {
    WeightFunction family = requireNonNull(FAMILIES.get(arguments.family()));
    return family.kernel(arguments).base().moments(count, precision);
  }

  /** By orthogonality, all but the mass vanish. */
  @Override
  public Real[] modified(Kernel kernel, Real[] core) {
    Real[] modified = core[0].precision().zeros(core.length);
    modified[0] = core[0];
    return modified;
  }
}
