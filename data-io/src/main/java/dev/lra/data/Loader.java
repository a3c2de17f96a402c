package dev.lra.data;

import dev.lra.data.format.ArrayFile;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Limits;
import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Resources;
import dev.lra.data.io.Source;
import dev.lra.data.layout.Layout;
import dev.lra.data.layout.Layout.Part;
import dev.lra.data.layout.PictureSearch;
import dev.lra.data.layout.TemporalOrder;
import dev.lra.data.schema.LabelChecks;
import dev.lra.data.store.Content;
import dev.lra.data.store.Expected;
import dev.lra.numeric.Sentence;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.ObjDoubleConsumer;

/** One loading of a data set: finds the files, reads them, and checks that they belong together. */
final class Loader {
  private final DataSource source;
  private final Hints hints;
  private final Optional<Expected> model;
  private final List<Sentence> notes = new ArrayList<>();

  Loader(DataSource source, Hints hints, Optional<Expected> model) {
    this.hints = hints;
    this.source = source;
    this.model = model;
  }

  /** What was read. */
  record Loaded(
      Examples train, Optional<Examples> test, Optional<KnownSet> known, List<Sentence> notes) {
    Loaded {
      notes = List.copyOf(notes);
    }
  }

  Loaded load() {
    return Limits.withinHeap(source.location(), () -> read(withNamedFiles(locate())));
  }

  /** Reads only the training or the test rows, and gives them away as {@link PartReader} does. */
  List<Sentence> stream(Optional<RowStream.Part> wanted, ObjDoubleConsumer<Content> parts) {
    Layout layout = withNamedFiles(locate());
    if (wanted.equals(Optional.of(RowStream.Part.TEST)) && layout.test().isEmpty()) {
      throw Refusal.of("The data has no test rows; name them with %s.", Mentions.TEST_DATA);
    }
    boolean train = wanted.equals(Optional.of(RowStream.Part.TRAIN));
    Part part = train ? layout.train() : layout.test().orElse(layout.train());
    parts.accept(
        Limits.withinHeap(source.location(), () -> reader(model, notes).read(part, parts)), 1);
    return notes;
  }

  /** Returns the rows that have labels, and adds notes on those labels. */
  static Examples forTraining(Content content, List<Sentence> notes) {
    Examples rows = new Examples(content).labelled(notes);
    if (rows.hasLabels() && content.frame().schema().task() == Goal.CLASSIFY) {
      notes.addAll(LabelChecks.of(rows.origin(), rows.labels()));
    }
    return rows;
  }

  private Loaded read(Layout layout) {
    // Unpacking takes most of the time, so a test array is read beside the training rows. A test
    // table waits for them, because their columns settle its own.
    Optional<CompletableFuture<Examples>> early =
        layout
            .test()
            .filter(part -> ArrayFile.reads(Input.formatOf(part.data())))
            .map(part -> CompletableFuture.supplyAsync(() -> hashed(part), Loader::inNewThread));
    Content first = reader(model, notes).read(layout.train());
    Examples train = model.isPresent() ? new Examples(first) : forTraining(first, notes);
    PartReader alike = reader(Optional.of(model.orElseGet(train::expected)), notes);
    Optional<Examples> test =
        early.map(Loader::join).or(() -> layout.test().map(alike::read).map(Examples::new));
    if (test.isPresent() && !test.get().hasLabels()) {
      notes.add(
          Sentence.of(
              "%s has no labels, so it is no test set; predict can read it.", test.get().origin()));
      test = Optional.empty();
    }
    if (model.isEmpty()) {
      test = test.map(rows -> rows.labelled(notes));
    }
    test.ifPresent(rows -> compare(train, rows));
    return new Loaded(train, test, KnownSet.identify(train, layout.train()), notes);
  }

  private PartReader reader(Optional<Expected> wanted, List<Sentence> into) {
    return new PartReader(source.labelColumn(), hints, wanted, into);
  }

  private Examples hashed(Part part) {
    Examples examples = new Examples(reader(model, new ArrayList<>()).read(part));
    examples.contentHash();
    return examples;
  }

  private void compare(Examples train, Examples test) {
    if (!train.shape().accepts(test.shape())) {
      throw Refusal.of(
          "%s has %s, but %s has %s; name a test set that fits with %s.",
          train.origin(), train.shape(), test.origin(), test.shape(), Mentions.TEST_DATA);
    }
    if (train.hasLabels() && hints.task() == Goal.CLASSIFY) {
      List<String> unseen = new ArrayList<>(test.labels().names());
      unseen.removeAll(new HashSet<>(train.labels().names()));
      if (!unseen.isEmpty()) {
        notes.add(
            Sentence.of(
                "The test rows have labels that no training row has: %s.", Refusal.list(unseen)));
      }
    }
  }

  private Layout locate() {
    Optional<KnownSet> known = KnownSet.named(source.location());
    if (known.equals(Optional.of(KnownSet.SAMPLE))) {
      return sample();
    }
    Optional<TemporalOrder> order = TemporalOrder.named(source.location());
    if (order.isPresent()) {
      return order.get().layout();
    }
    Path path = known.flatMap(KnownSet::installed).orElseGet(this::path);
    if (Files.exists(path)) {
      return layout(
          path,
          model.isEmpty(),
          new PictureSearch(hints.size().isPresent(), model.isPresent(), notes));
    } else if (known.isPresent()) {
      throw Refusal.of(
          "%s is not on this machine yet; bring it with %s.",
          known.get().title(), Mentions.fetch(known.get().toString()));
    }
    throw Refusal.of(
        "%s does not exist; give a folder, a file, or one of fashion, mnist, kmnist and sample.",
        path);
  }

  private static Layout sample() {
    List<Source> files =
        KnownSet.FILES.stream()
            .map(file -> "sample/" + file)
            .map(name -> Source.of(name, Resources.read(name)))
            .toList();
    return new Layout(
        new Part(files.get(0), Optional.of(files.get(1))),
        Optional.of(new Part(files.get(2), Optional.of(files.get(3)))));
  }

  private Path path() {
    try {
      return Path.of(source.location());
    } catch (InvalidPathException e) {
      throw Refusal.of(
          "%s is no path on this system (%s); check it and the locale.",
          Refusal.quote(source.location()), e.getReason());
    }
  }

  private Layout withNamedFiles(Layout found) {
    Optional<Part> test = source.testData().map(this::testPart).or(found::test);
    if (test.isEmpty() && source.testLabels().isPresent()) {
      throw Refusal.of("There are test labels but no test rows; add %s.", Mentions.TEST_DATA);
    }
    return new Layout(
        labelled(found.train(), source.labels()),
        test.map(part -> labelled(part, source.testLabels())));
  }

  private static Layout layout(Path path, boolean withTest, PictureSearch search) {
    if (Files.isDirectory(path)) {
      return search.folder(path);
    }
    Source file = Source.of(path);
    return Input.formatOf(file) == Format.ZIP
        ? search.zip(path)
        : Layout.ofFile(path, file, withTest);
  }

  /** Returns the rows of a file, or the test rows of a folder or zip. */
  private Part testPart(Path path) {
    Layout layout =
        layout(path, false, new PictureSearch(hints.size().isPresent(), true, new ArrayList<>()));
    return layout.test().orElse(layout.train());
  }

  private static Part labelled(Part part, Optional<Path> labels) {
    if (labels.isEmpty()) {
      return part;
    }
    Source file = Source.of(labels.get());
    if (Input.formatOf(file) == Format.ZIP) {
      List<Source> entries = Source.entries(labels.get());
      file = entries.size() == 1 ? entries.get(0) : file;
    }
    return new Part(part.data(), Optional.of(file), part.pictures());
  }

  private static void inNewThread(Runnable task) {
    Thread thread = new Thread(task, "lra-test-rows");
    thread.setDaemon(true);
    thread.start();
  }

  private static Examples join(CompletableFuture<Examples> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }
}
