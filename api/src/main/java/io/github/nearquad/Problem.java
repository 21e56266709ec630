package io.github.nearquad;

import io.github.nearquad.spi.Arguments;
import io.github.nearquad.spi.MomentSource;
import io.github.nearquad.spi.Preconditioner;
import java.util.Optional;

/**
 * A measure with what the installed providers know about it.
 *
 * @param registry the installed providers
 * @param arguments the family and parameters that the measure came from
 * @param measure the measure
 */
record Problem(Registry registry, Arguments arguments, Measure measure) {
  Problem with(Measure other) {
    return new Problem(registry, arguments, other);
  }

  /** Returns the source of closed-form moments, which a factor or a grading takes away. */
  Optional<MomentSource> momentSource() {
    return registry.momentSources().stream()
        .filter(source -> measure.isUnchanged() && source.serves(arguments))
        .findFirst();
  }

  Optional<Preconditioner> preconditioner() {
    return registry.preconditioners().stream()
        .filter(preconditioner -> preconditioner.serves(measure.base()))
        .findFirst();
  }

  /** Says why there are no digits past a double's, for a problem without a moment source. */
  String whyNoMoments() {
    return "digits past double precision need closed-form moments, and "
        + (measure.isUnchanged()
            ? "no installed MomentSource serves " + arguments.family()
            : "a weight times a further factor has none");
  }
}
