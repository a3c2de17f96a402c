package dev.lra.tools.data;

import dev.lra.data.Scaling;
import picocli.CommandLine.Option;

/** The flag {@code --scale}, for commands that fit an encoding: a picocli mixin. */
public final class ScaleOption {
  @Option(
      names = "--scale",
      paramLabel = "SCALING",
      defaultValue = "auto",
      description = "${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private Scaling scaling = Scaling.AUTO;

  /** Returns the scaling asked for. */
  public Scaling scaling() {
    return scaling;
  }
}
