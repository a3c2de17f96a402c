package dev.lra.tools;

import dev.lra.data.DataException;
import dev.lra.data.FileProblems;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Sentence;
import dev.lra.recipe.Plugins;
import dev.lra.tools.text.Wording;
import dev.lra.training.DivergedException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Turns whatever ended a command into one sentence and an exit status. A command refuses bad input
 * by throwing {@link BadInputException} or {@link DataException} with that sentence. Any other
 * unchecked exception is a bug.
 */
final class Failures {
  private final PrintWriter err;
  private final boolean debug;

  Failures(PrintWriter err, boolean debug) {
    this.err = err;
    this.debug = debug;
  }

  /** Tells the user, and returns the exit status. */
  int report(Throwable thrown) {
    Throwable failure =
        thrown instanceof CompletionException && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    Optional<String> ofPlugin =
        failure instanceof OutOfMemoryError
            ? Optional.empty()
            : Plugins.blame(failure).map(blame -> blame + "; --debug shows more");
    String sentence =
        ofPlugin.orElseGet(() -> sentence(failure)).strip().replaceAll("\\s*\\R\\s*", " ");
    err.println(sentence.endsWith(".") || sentence.endsWith("?") ? sentence : sentence + ".");
    if (debug) {
      failure.printStackTrace(err);
    }
    return ofPlugin.isEmpty() && isBadInput(failure) ? ExitCode.USAGE : ExitCode.SOFTWARE;
  }

  /**
   * Returns what to tell the user about a name that the locale cannot spell. The locale fixes the
   * encoding of file names and arguments before the program starts. Without one it is ASCII, and
   * any other letter has been lost.
   */
  static Optional<String> garbled(String name) {
    Charset system = Charset.forName(System.getProperty("sun.jnu.encoding", "UTF-8"));
    String remedy = "set a UTF-8 locale, for example with 'export LC_ALL=C.UTF-8'.";
    return system.equals(StandardCharsets.UTF_8) || system.newEncoder().canEncode(name)
        ? Optional.empty()
        : Optional.of("Java cannot read '" + name + "' in this locale; " + remedy);
  }

  private static boolean isBadInput(Throwable failure) {
    return failure instanceof ParameterException
        || failure instanceof DataException
        || failure instanceof BadInputException
        || failure instanceof InvalidPathException;
  }

  private static String sentence(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof InvalidPathException path && garbled(path.getInput()).isPresent()) {
        return garbled(path.getInput()).orElseThrow();
      }
    }
    if (failure instanceof ParameterException mistake) {
      return usage(mistake);
    } else if (failure instanceof UncheckedIOException unchecked) {
      return sentence(unchecked.getCause() == null ? new IOException() : unchecked.getCause());
    } else if (failure instanceof IOException problem) {
      return problem instanceof Sentence.Carrier
          ? Wording.of(problem)
          : FileProblems.sentence(problem);
    } else if (failure instanceof OutOfMemoryError) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      return "Java's heap of "
          + megabytes
          + " MB is full; give it more with "
          + Wording.toJava("-Xmx");
    } else if (isBadInput(failure) || failure instanceof DivergedException) {
      return Wording.of(failure);
    }
    return "This is a bug in lra (" + failure + "); please report it, with what --debug shows";
  }

  private static String usage(ParameterException mistake) {
    String help = "see '" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (mistake instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      boolean isFlag = word.startsWith("-");
      if (isFlag || !mistake.getCommandLine().getSubcommands().isEmpty()) {
        List<String> near = unmatched.getSuggestions().stream().limit(3).toList();
        String hint = near.isEmpty() ? "" : "try " + String.join(" or ", near) + ", or ";
        if (isFlag && mistake.getCommandLine().getCommandSpec().findOption("--plugin") != null) {
          hint += "add --plugin JAR if it is a plugin's, or ";
        }
        return "There is no " + (isFlag ? "flag '" : "command '") + word + "'; " + hint + help;
      }
      return "'" + word + "' belongs to no flag; " + help;
    }
    return String.valueOf(mistake.getMessage()).replaceFirst("\\.$", "") + "; " + help;
  }
}
