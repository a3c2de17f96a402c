package dev.lra.tools;

import dev.lra.numeric.Kernels;
import dev.lra.run.Provenance;
import dev.lra.tools.data.DataCommand;
import dev.lra.tools.experiment.ReproduceCommand;
import dev.lra.tools.experiment.SweepCommand;
import dev.lra.tools.explain.ExplainCommand;
import dev.lra.tools.flags.PluginCommand;
import dev.lra.tools.flags.Subcommand;
import dev.lra.tools.model.EvaluateCommand;
import dev.lra.tools.model.ExportCommand;
import dev.lra.tools.model.PredictCommand;
import dev.lra.tools.report.ReportCommand;
import dev.lra.tools.train.DemoCommand;
import dev.lra.tools.train.FitCommand;
import dev.lra.tools.train.TrainCommand;
import dev.lra.tools.train.TrainSequenceCommand;
import dev.lra.tools.verify.VerifyCommand;
import java.io.PrintWriter;
import java.util.List;
import picocli.AutoComplete.GenerateCompletion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The command {@code lra}, which only leads to the others. */
@Command(
    name = "lra",
    description = "Local Representation Alignment: train deep networks without backprop.",
    footer = "%nStart with 'lra demo'. 'lra COMMAND --help' describes a command.")
public final class Main extends Subcommand {
  /** Every command, in the order of the help. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          DemoCommand.class,
          FitCommand.class,
          TrainCommand.class,
          TrainSequenceCommand.class,
          EvaluateCommand.class,
          PredictCommand.class,
          ExportCommand.class,
          ReproduceCommand.class,
          SweepCommand.class,
          ReportCommand.class,
          VerifyCommand.class,
          ExplainCommand.class,
          DataCommand.class,
          GenerateCompletion.class);

  @Option(
      names = {"-V", "--version"},
      description = "Show the version and the kernels in use.")
  private boolean version;

  /**
   * Runs a command in this JVM.
   *
   * @param out where results go
   * @param err where progress and errors go
   * @return 0 when done, 2 for wrong usage or bad input, and 1 for anything else
   */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    Failures failures = new Failures(err, List.of(arguments).contains("--debug"));
    int status;
    try {
      CommandLine lra = commandLine(arguments);
      CommandLine named = arguments.length == 0 ? null : lra.getSubcommands().get(arguments[0]);
      if (named != null && named.getCommandSpec().userObject() instanceof PluginCommand command) {
        command.loadPlugins(List.of(arguments), Main::commandLine);
      }
      status =
          lra.setOut(out)
              .setErr(err)
              .setParameterExceptionHandler((mistake, given) -> failures.report(mistake))
              .setExecutionExceptionHandler((failure, command, parsed) -> failures.report(failure))
              .execute(arguments);
    } catch (RuntimeException | VirtualMachineError | LinkageError | AssertionError e) {
      status = failures.report(e);
    }
    boolean lost = out.checkError() && !(out instanceof StandardStream own && own.readerHasGone());
    if (lost && status == ExitCode.OK) {
      err.println("Standard output did not take all results; check the disk or the pipe.");
      status = ExitCode.SOFTWARE;
    }
    err.flush();
    return status;
  }

  @Override
  protected void run() {
    if (version) {
      out().println("lra " + Provenance.version() + ", " + Kernels.name() + " kernels");
    } else {
      spec.commandLine().usage(out());
    }
  }

  /** Reading a command's annotations takes time, so a command that is named is the only one. */
  static CommandLine commandLine(String... arguments) {
    String first = arguments.length == 0 ? "" : arguments[0];
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(command -> command != GenerateCompletion.class)
            .filter(command -> command.getAnnotation(Command.class).name().equals(first))
            .toList();
    CommandLine lra = new CommandLine(new Main());
    (named.isEmpty() ? COMMANDS : named).forEach(lra::addSubcommand);
    addCommonFlags(lra);
    return lra.setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(28);
  }

  private static void addCommonFlags(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    spec.usageMessage().sortOptions(false).abbreviateSynopsis(true);
    spec.addOption(
        OptionSpec.builder("--debug").description("Show the stack trace of an error.").build());
    if (spec.findOption("--help") == null) {
      spec.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .description("Show this help.")
              .build());
    }
    command.getSubcommands().values().forEach(Main::addCommonFlags);
  }
}
