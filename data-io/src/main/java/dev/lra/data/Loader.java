package dev.lra.data;

import dev.lra.data.content.Content;
import dev.lra.data.content.Expected;
import dev.lra.data.content.Request;
import dev.lra.data.encoding.LabelChecks;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.search.Layout;
import dev.lra.data.search.Layout.Part;
import dev.lra.data.search.PictureSearch;
import dev.lra.data.search.TemporalOrder;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Limits;
import dev.lra.data.source.Source;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ForkJoinTask;
import java.util.function.ObjDoubleConsumer;

/** One loading of a data set: finds the files, reads them, and checks that they belong together. */
final class Loader {
  private final DataSource source;
  private final Request request;
  private final Optional<Expected> model;
  private final Notes notes;

  Loader(DataSource source, Request request) {
    this.source = source;
    this.request = request.withLabels(source.labelColumn(), true);
    this.model = request.model();
    this.notes = request.notes();
  }

  /** What was read. */
  record Loaded(Examples train, Optional<Examples> test, Optional<KnownSet> known, Notes notes) {}

  /** Returns rows without test rows. To train on, they must have labels, which are checked. */
  static Loaded alone(Content content, Request request) {
    Examples rows = new Examples(content);
    if (request.model().isEmpty()) {
      rows = rows.labelled(request.notes());
      if (rows.hasLabels() && content.schema().task() == Goal.CLASSIFY) {
        LabelChecks.check(rows.origin(), rows.labels(), request.notes());
      }
    }
    return new Loaded(rows, Optional.empty(), Optional.empty(), request.notes());
  }

  Loaded load() {
    return Limits.withinHeap(source.location(), () -> read(withNamedFiles(locate())));
  }

  /** Reads only the training or the test rows, and gives them away as {@link PartReader} does. */
  void stream(Optional<RowStream.Part> wanted, ObjDoubleConsumer<Content> parts) {
    Layout layout = withNamedFiles(locate());
    if (wanted.equals(Optional.of(RowStream.Part.TEST)) && layout.test().isEmpty()) {
      throw Refusal.of("The data has no test rows; name them with %s.", Mentions.TEST_DATA);
    }
    boolean train = wanted.equals(Optional.of(RowStream.Part.TRAIN));
    Part part = train ? layout.train() : layout.test().orElse(layout.train());
    parts.accept(
        Limits.withinHeap(source.location(), () -> new PartReader(request).read(part, parts)), 1);
  }

  private Loaded read(Layout layout) {
    // Unpacking takes most of the time, so a test array is read beside the training rows. A test
    // table waits for them, because their columns settle its own.
    Optional<Part> tested = layout.test();
    Optional<ForkJoinTask<Examples>> early =
        tested
            .filter(part -> Input.formatOf(part.data()).isArray())
            .map(part -> ForkJoinTask.adapt(() -> hashed(part)).fork());
    Examples train = alone(new PartReader(request).read(layout.train()), request).train();
    Optional<Examples> test = early.map(ForkJoinTask::join);
    if (test.isEmpty() && tested.isPresent()) {
      Request alike = request.with(model.orElseGet(train::expected));
      test = Optional.of(new Examples(new PartReader(alike).read(tested.get())));
    }
    test = test.flatMap(rows -> asTest(rows, train));
    return new Loaded(train, test, KnownSet.identify(train, layout.train()), notes);
  }

  private Examples hashed(Part part) {
    Request apart = Request.of(request.hints(), model).withLabels(source.labelColumn(), true);
    Examples examples = new Examples(new PartReader(apart).read(part));
    examples.contentHash();
    return examples;
  }

  private Optional<Examples> asTest(Examples rows, Examples train) {
    if (!rows.hasLabels()) {
      notes.add("%s has no labels, so it is no test set; predict can read it.", rows.origin());
      return Optional.empty();
    }
    Examples test = model.isEmpty() ? rows.labelled(notes) : rows;
    if (!train.content.shape().accepts(test.content.shape())) {
      throw Refusal.of(
          "%s has %s, but %s has %s; name a test set that fits with %s.",
          train.content,
          train.content.shape(),
          test.content,
          test.content.shape(),
          Mentions.TEST_DATA);
    } else if (train.hasLabels() && request.task() == Goal.CLASSIFY) {
      List<String> unseen = new ArrayList<>(test.labels().names());
      unseen.removeAll(new HashSet<>(train.labels().names()));
      if (!unseen.isEmpty()) {
        notes.add("The test rows have labels that no training row has: %s.", Refusal.list(unseen));
      }
    }
    return Optional.of(test);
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
      return search(model.isPresent(), notes).of(path, model.isEmpty());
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
    List<Source> files = KnownSet.files().map(file -> Source.resource("sample/" + file)).toList();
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

  private PictureSearch search(boolean forModel, Notes into) {
    return new PictureSearch(request.hints().size().isPresent(), forModel, into);
  }

  /** Returns the rows of a file, or the test rows of a folder or zip. */
  private Part testPart(Path path) {
    Layout layout = search(true, new Notes()).of(path, false);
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
}
