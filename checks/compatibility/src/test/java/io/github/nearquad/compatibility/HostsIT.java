package io.github.nearquad.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each release has a host, which is a program that was written against it and checks its behaviour,
 * and a plugin that the host loads. Both must still compile and run unchanged.
 */
class HostsIT {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  static List<Path> releases() throws IOException {
    try (Stream<Path> folders = Files.list(ReleasesIT.RELEASED)) {
      return folders.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theHostRunsWithItsPluginAndItsStoredFiles(Path release, @TempDir Path scratch)
      throws Exception {
    Path classes = scratch.resolve("plugin");
    Path jar = scratch.resolve("plugin.jar");
    Path log = scratch.resolve("log.txt");
    compile(release.resolve("plugin"), classes);
    run("jar", "cf", jar, "-C", classes, ".", "-C", release.resolve("plugin"), "META-INF");
    Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dfile.encoding=UTF-8",
                "-cp",
                CLASS_PATH,
                release.resolve("host/Host.java").toString(),
                jar.toString(),
                scratch.resolve("work").toString(),
                release.resolve("files").toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    assertThat(host.waitFor()).as(Files.readString(log)).isZero();
    assertThat(Files.readString(log).strip()).endsWith("checks hold");
  }

  private static void compile(Path sources, Path classes) throws IOException {
    try (Stream<Path> files = Files.walk(sources)) {
      run(
          "javac",
          Stream.concat(
                  Stream.of("-proc:none", "-encoding", "UTF-8", "-cp", CLASS_PATH, "-d", classes),
                  files.filter(file -> file.toString().endsWith(".java")))
              .toArray());
    }
  }

  private static void run(String tool, Object... arguments) {
    StringWriter output = new StringWriter();
    PrintWriter writer = new PrintWriter(output);
    int status =
        ToolProvider.findFirst(tool)
            .orElseThrow()
            .run(writer, writer, Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    assertThat(status).as(output.toString()).isZero();
  }
}
