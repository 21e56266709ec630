/** Contract tests that the author of a provider inherits. */
module io.github.nearquad.testkit {
  requires transitive io.github.nearquad;
  requires transitive org.junit.jupiter.api;
  requires org.assertj.core;

  exports io.github.nearquad.testkit;

  opens io.github.nearquad.testkit;
}
