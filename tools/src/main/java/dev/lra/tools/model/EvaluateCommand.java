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
    description = "Score a saved model on labelled data, a text or a series.",
    footer = {
      "",
      "Examples:",
      "  lra evaluate runs/zero --data fashion",
      "  lra evaluate runs/plays --text sonnets.txt"
    })
public final class EvaluateCommand implements Runnable {
  @Mixin private final ModelOptions options = new ModelOptions();
  @Mixin private final SequenceOptions sequence = new SequenceOptions();
  @Spec private CommandSpec spec = CommandSpec.create();

  @Override
  public void run() {
    ModelFile file = options.file();
    if (sequence.isFor(file, options)) {
      sequence.evaluate(file, spec.commandLine().getOut(), spec.commandLine().getErr());
      return;
    }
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
