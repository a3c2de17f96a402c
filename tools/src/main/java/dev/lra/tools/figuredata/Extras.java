package dev.lra.tools.figuredata;

import dev.lra.model.ModelFile;
import dev.lra.network.Network;
import dev.lra.run.Columns;
import dev.lra.run.RowsTask;
import dev.lra.sweep.Extra;
import dev.lra.training.Evaluator;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;

/** The small files that runs keep, so that a figure can be drawn again without the model. */
public enum Extras implements Extra {
  /** The product of the first three weight matrices, a tile for each unit: {@link FilterSheet}. */
  FILTERS(FilterSheet.FILE),
  /**
   * The {@link Embedding} of the test images, as {@code class,x1,y1,x2,y2,x3,y3}: each one's place
   * in three hidden layers, scaled to 0–999. The t-SNE has perplexity 30, θ = 0.5 and 750 steps.
   */
  TSNE(Embedding.FILE),
  /** Table 4's train column, as {@code train_error}: the model's error on all training rows. */
  TRAINING_PASS("training-pass.csv");

  private final String file;

  Extras(String file) {
    this.file = file;
  }

  /** Returns the error of {@link #TRAINING_PASS} in percent, if the run kept it. */
  public static OptionalDouble trainingError(Path folder) {
    Path file = folder.resolve(TRAINING_PASS.file);
    return NumberFile.read(file, 1).stream().mapToDouble(row -> row[0]).findFirst();
  }

  /** Throws {@link dev.lra.data.DataException} if a folder has one of the files damaged. */
  public static void requireReadable(Path folder) {
    FilterSheet.read(folder);
    Embedding.read(folder);
    trainingError(folder);
  }

  @Override
  public String file() {
    return file;
  }

  @Override
  public void write(Path folder, RowsTask task) throws IOException {
    Network network = ModelFile.read(folder).network();
    switch (this) {
      case FILTERS ->
          FilterSheet.write(folder, network, task.encoding().imageShape().orElseThrow());
      case TSNE -> Embedding.of(network, task.testRows().orElseThrow()).write(folder);
      case TRAINING_PASS -> {
        double error = new Evaluator(network).score(task.trainingRows()).error();
        NumberFile.write(
            folder.resolve(file), List.of(Columns.TRAIN_ERROR), List.of(new double[] {error}));
      }
    }
  }
}
