package io.github.nearquad.app;

import io.github.nearquad.Nearquad;
import io.github.nearquad.app.output.Terminal;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where providers come from. */
public final class PluginOptions {
  @Option(
      names = "--plugins",
      paramLabel = "DIR",
      description = "Also load providers from the jars there. They run with your rights.")
  private @Nullable Path folder;

  /** Loads the providers, and warns of each that fails. */
  public Nearquad load(Terminal terminal) throws IOException {
    Consumer<String> failures = failure -> terminal.warn("plugin skipped: " + failure);
    Nearquad nearquad =
        folder == null ? Nearquad.load() : Nearquad.load(new PluginLoader(folder, failures));
    nearquad.failures().forEach(failures);
    return nearquad;
  }
}
