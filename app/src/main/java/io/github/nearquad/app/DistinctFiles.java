package io.github.nearquad.app;

import io.github.nearquad.InvalidInputException;
import io.github.nearquad.tables.output.WholeFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Refuses a command line on which an output has the place of any other file. */
final class DistinctFiles {
  private static final Set<String> OUTPUTS = Set.of("--output", "--plot", "--map", "--raster");

  private DistinctFiles() {}

  static void require(CommandSpec command) throws IOException {
    List<ArgSpec> files =
        command.args().stream().filter(argument -> argument.getValue() instanceof Path).toList();
    for (ArgSpec output : files) {
      for (ArgSpec other : files) {
        if (isOutput(output)
            && !output.equals(other)
            && WholeFile.wouldReplace(output.getValue(), other.getValue())) {
          throw new InvalidInputException(
              isOutput(other)
                  ? "%s and %s need two files, but both are %s"
                      .formatted(name(output), name(other), other.<Path>getValue())
                  : "the output would overwrite " + other.getValue() + "; choose another file");
        }
      }
    }
  }

  private static boolean isOutput(ArgSpec argument) {
    return OUTPUTS.contains(name(argument));
  }

  private static String name(ArgSpec argument) {
    return argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
  }
}
