package dev.lra.data.search;

import dev.lra.data.DataException;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.search.Layout.Part;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import dev.lra.numeric.Sentence;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Decides whether a folder or zip means its files of rows or its pictures. It means the files,
 * unless they are only about the pictures.
 *
 * <p>So a table beside the pictures is read in their place, unless it lists them or a size was
 * given.
 *
 * @param sized whether the user gave a size, and so wants pictures
 * @param forModel whether pictures outside the folders of classes are wanted too
 * @param notes where sentences for the user are added
 */
public record PictureSearch(boolean sized, boolean forModel, Notes notes) {
  private static final Pattern PICTURE_NAME =
      Pattern.compile("(?i)\\.(png|jpe?g|gif|bmp|tiff?)\\b");

  /** Lays out a folder, a zip or a file. Only {@code withTest} does a file bring its test set. */
  public Layout of(Path path, boolean withTest) {
    String root = path.toString();
    if (Files.isDirectory(path)) {
      return choose(root, () -> Layout.search(path), () -> PictureFolder.find(Folder.of(path)));
    }
    Source file = Source.of(path);
    if (Input.formatOf(file) != Format.ZIP) {
      return Layout.ofFile(path, file, withTest);
    }
    List<Source> entries = Source.entries(path);
    return choose(root, () -> entries, () -> PictureFolder.find(Folder.of(root, entries)));
  }

  private Layout choose(
      String root, Supplier<List<Source>> search, Supplier<Optional<PictureFolder>> pictures) {
    List<Source> sources;
    try {
      sources = search.get();
    } catch (DataException tooMany) { // Such as a note for each picture.
      return layout(withClasses(pictures).orElseThrow(() -> tooMany));
    }
    List<FileName> rows = Layout.rowFiles(root, sources);
    if (sized || rows.isEmpty()) {
      return pictures.get().map(this::layout).orElseGet(() -> Layout.of(root, sources, notes));
    }
    Optional<PictureFolder> classes =
        rows.stream().allMatch(FileName::table) ? withClasses(pictures) : Optional.empty();
    if (classes.isPresent() && areAbout(classes.get(), rows)) {
      return layout(classes.get());
    }
    Sentence hint =
        Sentence.of(
            "%s also has folders of pictures; %s reads those instead.", root, Mentions.SIZE);
    try {
      Layout files = Layout.of(root, sources, notes);
      classes.ifPresent(found -> notes.add(hint));
      return files;
    } catch (DataException ambiguous) {
      throw classes.isEmpty()
          ? ambiguous
          : new DataException(Sentence.of("%s %s", ambiguous.sentence(), hint), ambiguous);
    }
  }

  private Layout layout(PictureFolder found) {
    if (forModel && found.all().isPresent()) {
      return new Layout(Part.of(found.all().get()), Optional.empty());
    }
    notes.addAll(found.notes());
    return new Layout(Part.of(found.train()), found.test().map(Part::of));
  }

  /** Returns whether each table lies among the pictures, or starts by naming one. */
  private static boolean areAbout(PictureFolder pictures, List<FileName> tables) {
    Set<String> folders =
        pictures.train().files().stream().map(PictureSearch::folderOf).collect(Collectors.toSet());
    return tables.stream()
        .map(FileName::source)
        .allMatch(
            t -> folders.contains(folderOf(t)) || PICTURE_NAME.matcher(Input.startOf(t)).find());
  }

  private static String folderOf(Source file) {
    return file.name().substring(0, file.name().length() - file.fileName().length());
  }

  /** Pictures that nobody asked for must not stand in the way of the files. */
  private static Optional<PictureFolder> withClasses(Supplier<Optional<PictureFolder>> pictures) {
    try {
      return pictures.get().filter(found -> found.train().hasClasses());
    } catch (DataException e) {
      return Optional.empty();
    }
  }
}
