package io.github.nearquad.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.nearquad.Base;
import io.github.nearquad.Nearquad;
import io.github.nearquad.Recurrence;
import io.github.nearquad.real.Precision;
import io.github.nearquad.real.Real;
import io.github.nearquad.spi.Preconditioner;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The contract of a {@link Preconditioner}. */
public abstract class PreconditionerContract extends ProviderContract<Preconditioner> {
  private static final int SIZE = 20;
  private static final Precision PRECISION = Precision.ofDigits(120);

  /** For subclasses. */
  protected PreconditionerContract() {
    super(Nearquad::preconditioners);
  }

  /** Returns bases that the preconditioner serves. */
  protected abstract List<Base> bases();

  @TestFactory
  final Stream<DynamicTest> hasTheRecurrenceOfTheBase() {
    return forEach(
        bases(),
        base -> {
          assertThat(provider().serves(base)).as("serves " + base).isTrue();
          Recurrence recurrence = provider().recurrence(base, SIZE, PRECISION);
          assertThat(recurrence.size()).isEqualTo(SIZE);
          Agreement.assertClose(recurrence, base.recurrence(SIZE, PRECISION), 1e-60);
        });
  }

  @TestFactory
  final Stream<DynamicTest> inverseFactorIsTriangularWithAPositiveDiagonal() {
    return forEach(
        bases(),
        base -> {
          Real[][] columns = provider().inverseFactor(base, SIZE, PRECISION);
          for (int j = 0; j < SIZE; j++) {
            assertThat(columns[j]).hasSize(j + 1);
            assertThat(columns[j][j].signum()).isOne();
          }
        });
  }

  @TestFactory
  final Stream<DynamicTest> turnsTheBasesOwnMomentMatrixIntoTheIdentity() {
    return forEach(
        bases(),
        base -> {
          Real[] moments = provider().moments(base, 2 * SIZE - 1, PRECISION);
          Real[][] q = provider().precondition(base, moments, /* plusBase= */ false);
          for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j <= i; j++) {
              Real expected = PRECISION.of(i == j ? 1 : 0);
              Agreement.assertClose("Q_" + i + "," + j, q[i][j], expected, PRECISION.of(1), 1e-40);
            }
          }
        });
  }
}
