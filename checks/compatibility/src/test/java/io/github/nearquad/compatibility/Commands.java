package io.github.nearquad.compatibility;

import com.google.common.base.Splitter;
import io.github.nearquad.app.InProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the command line offers, one fact on a line: commands, options, providers and columns. */
final class Commands {
  private static final Pattern OPTIONS =
      Pattern.compile("(?m)^ {2,6}(?:(-\\w)[,= ] ?)?(--[\\w-]+)?");
  private static final Pattern COMMANDS = Pattern.compile("(?m)^ {2}([a-z-]+) {2}");

  private final Path folder;

  /** Runs in a folder that holds the files which the command lines name. */
  Commands(Path folder) {
    this.folder = folder;
  }

  /** Returns a command's options, and those of the commands under it, as its help lists them. */
  Stream<String> options(String command) {
    String help = run(command + " --help");
    Stream<String> own =
        OPTIONS
            .matcher(help)
            .results()
            .flatMap(match -> Stream.of(match.group(1), match.group(2)))
            .filter(Objects::nonNull)
            .map(option -> "option:" + command + " " + option);
    String below = help.contains("\nCommands:") ? help.substring(help.indexOf("\nCommands:")) : "";
    return Stream.concat(
        own,
        COMMANDS
            .matcher(below.replaceFirst("(?s)\nExamples:.*", ""))
            .results()
            .flatMap(match -> options(command + " " + match.group(1))));
  }

  Stream<String> providers() {
    return run("list --format csv")
        .lines()
        .skip(1)
        .map(row -> row.replaceFirst("^([^,]+),([^,]+).*", "provider: $1 $2"));
  }

  /** Returns the header that a command line prints, or those of the files that it writes. */
  Stream<String> columns(String line) {
    if (!line.contains("--out ")) {
      return Stream.of("columns: " + line + " -> " + firstLine(run(line + " --format csv")));
    }
    run(line);
    try (Stream<Path> files = Files.list(folder.resolve(line.replaceFirst(".* ", "")))) {
      List<String> facts = new ArrayList<>();
      for (Path file : files.filter(path -> path.toString().endsWith(".csv")).toList()) {
        facts.add(
            "columns: "
                + line
                + " -> "
                + file.getFileName()
                + " "
                + firstLine(Files.readString(file)));
      }
      return facts.stream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElse("");
  }

  /** Returns what a command line prints. */
  String run(String line) {
    return InProcess.run(
        Splitter.on(' ')
            .omitEmptyStrings()
            .splitToStream(line.replace("--out ", "--out="))
            .map(
                word ->
                    word.matches(".*\\.(csv|dat)")
                        ? folder.resolve(word).toString()
                        : word.replace("--out=", "--out=" + folder + "/"))
            .toList());
  }
}
