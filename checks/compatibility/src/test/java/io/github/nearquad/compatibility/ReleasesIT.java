package io.github.nearquad.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every fact in a release's folder must still hold. The facts of this build are left in {@code
 * target/offered}, from where a new release's folder is filled.
 */
class ReleasesIT {
  static final Path RELEASED = Path.of("src/test/resources/released");
  private static final Path OFFERED = Path.of("target/offered");

  @Test
  void everyReleasedSignatureIsStillThere() throws Exception {
    assertKept("signatures.txt", Signatures.ofClassPath());
  }

  @Test
  void everyReleasedCommandOptionAndColumnIsStillThere(@TempDir Path folder) throws IOException {
    Commands commands = withStoredFiles(folder);
    Stream<String> lines =
        released("commands.txt").stream()
            .filter(fact -> fact.startsWith("columns: "))
            .map(fact -> fact.replaceAll("^columns: | -> .*", ""))
            .distinct();
    Set<String> offered =
        new TreeSet<>(lines.toList().parallelStream().flatMap(commands::columns).toList());
    Stream.concat(commands.options(""), commands.providers()).forEach(offered::add);
    assertKept("commands.txt", offered);
  }

  @Test
  void everyStoredFileOpensWhole(@TempDir Path folder) throws IOException {
    Commands commands = withStoredFiles(folder);
    for (Path file : files("(models|survey)-.*")) {
      String name = file.getFileName().toString();
      String line =
          name.startsWith("models")
              ? "em forward " + name + " --coils HCP1f9000h0"
              : "em invert " + name + " --depths 1";
      assertThat(commands.run(line).lines())
          .as(name)
          .hasSameSizeAs(Files.readAllLines(file))
          .noneMatch(row -> row.contains(",,") || row.endsWith(","));
    }
  }

  private static Commands withStoredFiles(Path folder) throws IOException {
    for (Path table : files(".*\\.(csv|dat)")) {
      Files.copy(table, folder.resolve(table.getFileName()));
    }
    return new Commands(folder);
  }

  private static void assertKept(String file, Set<String> offered) throws IOException {
    Files.write(Files.createDirectories(OFFERED).resolve(file), offered);
    assertThat(released(file).stream().filter(fact -> !offered.contains(fact)))
        .as("what a release promised, and this build lacks")
        .isEmpty();
  }

  private static List<String> released(String file) throws IOException {
    List<String> facts = new ArrayList<>();
    for (Path path : files(file)) {
      facts.addAll(Files.readAllLines(path));
    }
    assertThat(facts).isNotEmpty();
    return facts;
  }

  private static List<Path> files(String name) throws IOException {
    try (Stream<Path> all = Files.walk(RELEASED, 2)) {
      return all.filter(path -> path.getFileName().toString().matches(name)).toList();
    }
  }
}
