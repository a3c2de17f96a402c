package dev.lra.data.search;

import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.data.picture.FoundPictures;
import dev.lra.data.source.Source;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A data set of pictures: a folder for each class, with or without folders for training and test
 * above them. Folders within a class belong to it.
 *
 * @param all every picture, also those in no class, unless there are folders for training and test
 * @param notes sentences on what was left out
 */
public record PictureFolder(
    FoundPictures train, Optional<FoundPictures> test, Optional<FoundPictures> all, Notes notes) {

  /** Returns these files, in their order, and all pictures below these folders, without labels. */
  public static FoundPictures unlabelled(List<Path> paths) {
    List<Source> files = new ArrayList<>();
    for (Path path : paths) {
      if (!Files.isDirectory(path)) {
        files.add(Source.of(path));
      } else if (!files.addAll(Folder.of(path).only(true).files())) {
        throw Refusal.of("%s holds no pictures; check the path.", path);
      }
    }
    return FoundPictures.of(paths.isEmpty() ? "" : Refusal.some(paths), files, file -> "");
  }

  /** Returns the pictures below a folder or in a zip, if there are any. */
  public static Optional<PictureFolder> find(Folder root) {
    Folder pictures = root.only(true);
    List<Source> others = root.only(false).files();
    Optional<PictureFolder> batches = Cifar.find(root.name(), others);
    if (batches.isPresent() || pictures.entries().isEmpty()) {
      return batches;
    }
    Notes notes = new Notes();
    leaveOut(others, "as no pictures", notes);
    Folder top = unwrapped(pictures, notes);
    boolean split = holdsSplits(top);
    Map<SplitName, Folder> splits =
        split
            ? splits(top, notes)
            : Map.of(SplitName.of(top.name().substring(root.name().length())), top);
    SplitName first = splits.keySet().iterator().next();
    Folder train = splits.values().iterator().next();
    if (first == SplitName.TEST || first == SplitName.VALIDATION) {
      notes.add(
          "%s has no training folder, so the rows are those of %s.", root.name(), train.name());
    }
    Folder validation = splits.get(SplitName.VALIDATION);
    if (validation != null && first != SplitName.VALIDATION) {
      notes.add(
          "%s is not used: validation rows are drawn anew. %s makes it the test set.",
          validation.name(), Mentions.TEST_DATA);
    }
    Map<Source, String> labels = new HashMap<>();
    FoundPictures rows = classes(train, labels, notes);
    Optional<Folder> test =
        Optional.ofNullable(first == SplitName.TRAIN ? splits.get(SplitName.TEST) : null);
    return Optional.of(
        new PictureFolder(
            rows,
            test.map(folder -> classes(folder, labels, notes)),
            split
                ? Optional.empty()
                : Optional.of(
                    FoundPictures.of(
                        root.name(), pictures.files(), f -> labels.getOrDefault(f, ""))),
            notes));
  }

  /** Steps into a lone folder of folders, which archives often have around their content. */
  private static Folder unwrapped(Folder folder, Notes notes) {
    List<Folder> inner = List.copyOf(folder.folders().values());
    if (inner.size() != 1 || folder.isFlat() || inner.get(0).isFlat()) {
      return folder;
    }
    leaveOut(folder.loose(), "as in no folder of a class", notes);
    return unwrapped(inner.get(0), notes);
  }

  /** Tells folders for training and test from classes, of which one may be called train. */
  private static boolean holdsSplits(Folder top) {
    Map<String, Folder> named = top.folders();
    int all = named.size();
    long nested = named.values().stream().filter(folder -> !folder.isFlat()).count();
    named.keySet().removeIf(name -> SplitName.of(name) == SplitName.UNNAMED);
    if (named.size() == all) {
      return all > 1 || (all == 1 && !top.isFlat());
    }
    return !named.values().stream().allMatch(Folder::isFlat) && (named.size() > 1 || nested == 1);
  }

  private static Map<SplitName, Folder> splits(Folder top, Notes notes) {
    Map<SplitName, Folder> splits = new EnumMap<>(SplitName.class);
    List<Source> outside = new ArrayList<>(top.loose());
    for (Map.Entry<String, Folder> inner : top.folders().entrySet()) {
      SplitName split = SplitName.of(inner.getKey());
      Folder other = split == SplitName.UNNAMED ? null : splits.put(split, inner.getValue());
      if (split == SplitName.UNNAMED) {
        outside.addAll(inner.getValue().files());
      } else if (other != null) {
        throw Refusal.of(
            "%s and %s are named for the same part of a data set; name the folders to use with %s and %s.",
            other.name(), inner.getValue().name(), Mentions.DATA, Mentions.TEST_DATA);
      }
    }
    leaveOut(outside, "as outside the folders for training and test", notes);
    return splits;
  }

  /** Returns the pictures, and gives each its folder for a label unless the folder is flat. */
  private static FoundPictures classes(Folder wrapped, Map<Source, String> labels, Notes notes) {
    Folder folder = unwrapped(wrapped, notes);
    if (folder.isFlat()) {
      return FoundPictures.of(folder.name(), folder.files(), file -> "");
    }
    leaveOut(folder.loose(), "as in no folder of a class", notes);
    folder
        .folders()
        .forEach((name, inner) -> inner.files().forEach(file -> labels.put(file, name)));
    if (labels.values().stream().anyMatch(name -> name.indexOf(0xFFFD) >= 0)) {
      throw Refusal.of(
          "%s has a folder whose name cannot be decoded; rename it, or use a UTF-8 locale.",
          folder.name());
    }
    List<Source> used = folder.files().stream().filter(labels::containsKey).toList();
    return FoundPictures.of(folder.name(), used, file -> labels.getOrDefault(file, ""));
  }

  private static void leaveOut(List<Source> files, String reason, Notes notes) {
    if (!files.isEmpty()) {
      notes.add("Left out %s: %s.", reason, Refusal.some(files));
    }
  }
}
