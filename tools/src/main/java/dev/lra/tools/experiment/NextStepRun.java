package dev.lra.tools.experiment;

import dev.lra.tools.run.Run;
import dev.lra.tools.run.RunFlags;
import dev.lra.tools.run.RunListener;
import dev.lra.tools.run.SavedRun;
import dev.lra.tools.sequence.NextStepTraining;
import dev.lra.tools.settings.Setting;
import dev.lra.tools.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A declared run on a text or on the recall task, which reads its own data. A text is named
 * relative to the folder of all runs, where the user has to put it.
 */
record NextStepRun(PlannedRun run, Path root) {
  private static final String TEXT = "--text";

  static boolean is(PlannedRun run) {
    return run.flags().values().containsKey(TEXT) || run.flags().values().containsKey("--recall");
  }

  Settings settings() {
    FlagList flags = text().map(file -> run.flags().with(TEXT, file)).orElse(run.flags());
    return NextStepTraining.FLAGS.check(flags.named());
  }

  Optional<Path> missingText() {
    return text().filter(file -> !Files.exists(file));
  }

  /**
   * The defaults follow from the data, so only the declared settings can be compared without it.
   */
  Outcome outcomeOf(SavedRun saved) {
    Settings declared = settings();
    Settings recorded = NextStepTraining.FLAGS.complete(saved.record().settings());
    for (Setting setting : NextStepTraining.FLAGS.all()) {
      boolean matters =
          setting.role() == Setting.Role.DECISIVE
              || (setting.name().equals(RunFlags.EPOCHS.name())
                  && recorded.integer(setting) > declared.integer(setting));
      if (matters
          && declared.has(setting)
          && !declared.find(setting).equals(recorded.find(setting))) {
        return Outcome.conflicting(
            saved.folder(),
            "%s %s (not %s)"
                .formatted(
                    setting.flag(),
                    recorded.find(setting).orElse("unset"),
                    declared.text(setting)));
      }
    }
    return Outcome.of(saved, declared);
  }

  SavedRun execute(Run.Mode mode, RunListener listener) throws IOException {
    return new NextStepTraining(settings()).run(run.folder(root), mode, listener);
  }

  private Optional<Path> text() {
    return Optional.ofNullable(run.flags().values().get(TEXT)).map(root::resolve);
  }
}
