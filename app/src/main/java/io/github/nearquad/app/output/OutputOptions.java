package io.github.nearquad.app.output;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.tables.output.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that prints a result. */
public final class OutputOptions {
  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description =
          "Default: csv for em commands that read files, else table. A survey with latitude and longitude may be geojson.")
  private @Nullable Format format;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write there, whole or not at all.")
  private @Nullable Path file;

  /** Opens the destination, with a format for when the user names none. */
  public Destination open(Terminal terminal, Format fallback) throws IOException {
    return new Destination(terminal, file, format == null ? fallback : format);
  }

  /** Returns whether the result goes to a file. */
  public boolean isFile() {
    return file != null;
  }

  /** Refuses to write the result over another file of the same command. */
  public void requireApartFrom(Path other) throws IOException {
    if (file != null
        && Files.exists(file)
        && Files.exists(other)
        && Files.isSameFile(file, other)) {
      throw new InvalidInputException(
          "the output would overwrite " + other + "; choose another file");
    }
  }

  /** Refuses the same, if the command has another file. */
  public void requireApartFrom(Optional<Path> other) throws IOException {
    if (other.isPresent()) {
      requireApartFrom(other.get());
    }
  }
}
