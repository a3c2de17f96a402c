package dev.lra.sweep;

import dev.lra.run.RowsTask;
import java.io.IOException;
import java.nio.file.Path;

/** A file that a finished run keeps beside its metrics, such as the data of a figure. */
public interface Extra {
  /** Returns its name in the run's folder. */
  String file();

  /** Makes the file in the folder of a run that has finished its task. */
  void write(Path folder, RowsTask task) throws IOException;
}
