package dev.lra.tools.flags;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that prints. */
public abstract class Subcommand implements Callable<Integer> {
  @Spec protected CommandSpec spec = CommandSpec.create();

  /** Its exit status, unless it throws. */
  protected int status = ExitCode.OK;

  @Override
  public final Integer call() throws IOException {
    run();
    return status;
  }

  /** Does the command's work, once its flags are read. */
  protected abstract void run() throws IOException;

  /** Returns where results go. */
  protected final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Returns where progress and warnings go. */
  protected final PrintWriter err() {
    return spec.commandLine().getErr();
  }
}
