package dev.lra.data.picture;

import dev.lra.data.DataException;
import dev.lra.data.Goal;
import dev.lra.data.ImageShape;
import dev.lra.data.io.Refusal;
import dev.lra.data.store.Content;
import dev.lra.data.store.Expected;
import dev.lra.data.store.Frame;
import dev.lra.data.store.Labels;
import dev.lra.data.store.Shape;
import dev.lra.data.store.White;
import dev.lra.numeric.Sentence;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/**
 * Reads pictures as a model or the training rows expect them, or else as they are.
 *
 * @param size the height and width that the user asked for
 * @param progress hears the origin of the pictures, and the share that is done
 * @param notes where sentences for the user are added
 */
public record PictureReader(
    Optional<Expected> expected,
    Optional<ImageShape> size,
    Goal task,
    ObjDoubleConsumer<String> progress,
    List<Sentence> notes) {

  /** What heads the names of the files. */
  public static final String HEADING = "file";

  /** Returns the rows. With {@code named}, each has its file for an id. */
  public Content read(FoundPictures pictures, boolean named) {
    double count = pictures.count();
    if (count == 0) {
      throw new DataException("No pictures are given; give at least one.");
    }
    PictureRows rows =
        PictureRows.read(
            pictures, fit(pictures), done -> progress.accept(pictures.origin(), done / count));
    notes.addAll(rows.notes());
    Frame frame = named ? Frame.of(task).naming(HEADING, rows.names()) : Frame.of(task);
    List<Labels> labels = rows.labels().isEmpty() ? List.of() : List.of(labels(rows.labels()));
    return new Content(pictures.origin(), rows.features(), labels, frame);
  }

  private Fit fit(FoundPictures pictures) {
    if (expected.isEmpty()) {
      return size.map(shape -> Fit.sized(shape.height(), shape.width())).orElse(Fit.OWN);
    }
    Shape shape = expected.get().shape();
    return Fit.exactly(
        shape.image().orElseGet(() -> flatShape(pictures, shape)),
        expected.get().white() == White.SIXTEEN_BITS ? Depth.SIXTEEN_BITS : Depth.EIGHT_BITS);
  }

  /** A model of flat rows knows no height and width, so the first picture must have its size. */
  private static ImageShape flatShape(FoundPictures pictures, Shape model) {
    ImageShape own = pictures.firstShape();
    long pixels = (long) own.height() * own.width();
    if (pixels != model.features() && 3 * pixels != model.features()) {
      throw Refusal.of(
          "%s is %dx%d, and the model takes %s with no height and width; give it data like that"
              + " of its training.",
          pictures.origin(), own.height(), own.width(), model);
    }
    return new ImageShape(own.height(), own.width(), pixels == model.features() ? 1 : 3);
  }

  /** A folder stands for a class that is known already whatever its case. */
  private Labels labels(List<String> folders) {
    Labels labels = new Labels();
    folders.forEach(labels::add);
    List<String> classes = expected.map(Expected::classes).orElse(List.of());
    return labels.renamed(labels.names().stream().map(name -> label(name, classes)).toList());
  }

  private static Optional<String> label(String folder, List<String> classes) {
    if (folder.isEmpty() || classes.contains(folder)) {
      return Optional.of(folder).filter(name -> !name.isEmpty());
    }
    return classes.stream()
        .filter(folder::equalsIgnoreCase)
        .findFirst()
        .or(() -> Optional.of(folder));
  }
}
