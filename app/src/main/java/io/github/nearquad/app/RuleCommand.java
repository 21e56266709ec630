package io.github.nearquad.app;

import com.google.common.primitives.Booleans;
import io.github.nearquad.PreciseRule;
import io.github.nearquad.PreciseWeight;
import io.github.nearquad.Rule;
import io.github.nearquad.Scheme;
import io.github.nearquad.Weight;
import io.github.nearquad.app.output.Cell;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "rule",
    description = "Print the nodes and weights of the N-point rule.",
    footer = {
      "  nearquad rule laguerre-bessel:nu=0.9,alpha=0.1,c=0.1 -n 20 --kernel",
      "  nearquad rule jacobi -n 5 --lobatto --digits 30 --format csv"
    })
final class RuleCommand extends CoefficientCommand {
  @Option(names = "--kernel", description = "Print the signed rule that 'integrate -n N' applies.")
  private boolean kernel;

  @Option(names = "--radau", paramLabel = "X", description = "Fix one of the N nodes at X.")
  private @Nullable BigDecimal radau;

  @Option(names = "--lobatto", description = "Fix two of the N nodes at the ends of the range.")
  private boolean lobatto;

  @Option(
      names = "--anti-gauss",
      description = "The rule whose error is minus that of Gauss with N-1 points.")
  private boolean antiGauss;

  @Override
  List<String> columns() {
    return List.of("node", "weight", "log_weight");
  }

  @Override
  List<List<Cell>> rows(Weight weight) {
    Rule rule = kernel ? weight.kernelRule(n, scheme()) : weight.rule(n, scheme());
    solver.warnIfWrong(weight, n, terminal());
    return rowsOf(
        rule.size(),
        i ->
            List.of(
                Cell.of(rule.node(i)),
                Cell.withLog(rule.weight(i), rule.logWeight(i)),
                Cell.of(rule.logWeight(i))));
  }

  @Override
  List<List<Cell>> rows(PreciseWeight weight) {
    PreciseRule rule = kernel ? weight.kernelRule(n, scheme()) : weight.rule(n, scheme());
    return rowsOf(
        rule.nodes().size(),
        i ->
            List.of(
                Cell.of(rule.nodes().get(i)),
                Cell.of(rule.weights().get(i)),
                Cell.of(rule.logWeights().get(i))));
  }

  private Scheme scheme() {
    require(
        Booleans.countTrue(radau != null, lobatto, antiGauss) <= 1,
        "choose only one of --radau, --lobatto and --anti-gauss");
    if (radau != null) {
      return Scheme.radau(radau);
    }
    return lobatto ? Scheme.lobatto() : antiGauss ? Scheme.antiGauss() : Scheme.gauss();
  }
}
