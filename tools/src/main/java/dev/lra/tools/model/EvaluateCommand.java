package dev.lra.tools.model;

import dev.lra.data.Encoding;
import dev.lra.data.Examples;
import dev.lra.network.Network;
import dev.lra.numeric.LabelledRows;
import java.io.PrintWriter;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code lra evaluate}. */
@Command(
    name = "evaluate",
    description = "Show a saved model's error and confusion matrix on labelled data.",
    footer = {"", "Example:", "  lra evaluate runs/zero --data fashion"})
public final class EvaluateCommand implements Runnable {
  @Mixin private final ModelOptions options = new ModelOptions();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public void run() {
    ModelFile file = options.file();
    Network network = file.network();
    Encoding encoding = file.encoding();
    Examples examples = options.rows(encoding, spec.commandLine().getErr());
    LabelledRows rows = encoding.encode(examples);
    Confusion confusion =
        new Confusion(encoding.classes(), rows, options.evaluator(network).predict(rows));

    PrintWriter out = spec.commandLine().getOut();
    out.println("data: " + examples.origin());
    out.printf(
        Locale.ROOT,
        "error: %.2f%% (%d of %d rows)%n%n",
        100.0 * confusion.mistakes() / rows.size(),
        confusion.mistakes(),
        rows.size());
    confusion.lines().forEach(out::println);
  }
}
