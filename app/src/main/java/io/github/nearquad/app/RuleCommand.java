package io.github.nearquad.app;

import com.google.common.primitives.Booleans;
import io.github.nearquad.PreciseRule;
import io.github.nearquad.PreciseWeight;
import io.github.nearquad.Rule;
import io.github.nearquad.Scheme;
import io.github.nearquad.Weight;
import io.github.nearquad.tables.output.Cell;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "rule",
    description = "Print the nodes and weights of the N-point rule.",
    footer = {
      "  nearquad rule laguerre-bessel:nu=0.9,alpha=0.1,c=0.1 -n 20 --kernel",
      "  nearquad rule jacobi -n 5 --lobatto --digits 30 --format csv",
      "  nearquad rule 'exp(-abs(x))' --on -inf,inf -n 40"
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

  @Option(
      names = "--kronrod",
      description = "The (2N+1)-point extension, with the N-point rule's weights in gauss_weight.")
  private boolean kronrod;

  @Override
  List<String> columns() {
    return kronrod
        ? List.of("node", "weight", "log_weight", "gauss_weight")
        : List.of("node", "weight", "log_weight");
  }

  @Override
  List<List<Cell>> rows(Weight weight) {
    Rule rule = kernel ? weight.kernelRule(n, scheme()) : weight.rule(n, scheme());
    solver.warnIfWrong(weight, n, terminal());
    Rule gauss = kronrod ? weight.rule(n) : rule;
    return rowsOf(
        rule.size(),
        i -> Cell.withLog(gauss.weight(i), gauss.logWeight(i)),
        i ->
            List.of(
                Cell.of(rule.node(i)),
                Cell.withLog(rule.weight(i), rule.logWeight(i)),
                Cell.of(rule.logWeight(i))));
  }

  @Override
  List<List<Cell>> rows(PreciseWeight weight) {
    PreciseRule rule = kernel ? weight.kernelRule(n, scheme()) : weight.rule(n, scheme());
    PreciseRule gauss = kronrod ? weight.rule(n, Scheme.gauss()) : rule;
    return rowsOf(
        rule.nodes().size(),
        i -> Cell.of(gauss.weights().get(i)),
        i ->
            List.of(
                Cell.of(rule.nodes().get(i)),
                Cell.of(rule.weights().get(i)),
                Cell.of(rule.logWeights().get(i))));
  }

  /** A Kronrod rule has the Gauss nodes at its odd indices. */
  private List<List<Cell>> rowsOf(
      int count, IntFunction<Cell> gaussWeight, IntFunction<List<Cell>> row) {
    return rowsOf(
        count,
        i ->
            kronrod
                ? Stream.concat(
                        row.apply(i).stream(),
                        Stream.of(i % 2 == 1 ? gaussWeight.apply(i / 2) : Cell.of(0)))
                    .toList()
                : row.apply(i));
  }

  private Scheme scheme() {
    require(
        Booleans.countTrue(radau != null, lobatto, antiGauss, kronrod) <= 1,
        "choose only one of --radau, --lobatto, --anti-gauss and --kronrod");
    require(
        !(kronrod && kernel), "--kronrod extends the rule of the weight, so it excludes --kernel");
    if (kronrod) {
      return Scheme.kronrod();
    }
    if (radau != null) {
      return Scheme.radau(radau);
    }
    return lobatto ? Scheme.lobatto() : antiGauss ? Scheme.antiGauss() : Scheme.gauss();
  }
}
