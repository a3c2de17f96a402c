package dev.lra.data.picture;

import dev.lra.data.io.Mentions;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import dev.lra.data.io.SplitName;
import dev.lra.numeric.Sentence;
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
    FoundPictures train,
    Optional<FoundPictures> test,
    Optional<FoundPictures> all,
    List<Sentence> notes) {
  /** Returns whether the training pictures have two classes or more. */
  public boolean hasClasses() {
    return !(train instanceof PictureFiles files) || files.labels().stream().distinct().count() > 1;
  }

  /** Returns the pictures below a folder, if there are any. */
  public static Optional<PictureFolder> find(Path folder) {
    return find(folder.toString(), Listing.of(folder));
  }

  /** Returns the pictures among the entries of a zip, if there are any. */
  public static Optional<PictureFolder> find(String zip, List<Source> entries) {
    return find(zip, Listing.of(zip, entries));
  }

  /** Returns whether a file is named as a picture is. */
  public static boolean isPicture(String fileName) {
    return Listing.isPicture(fileName);
  }

  private static Optional<PictureFolder> find(String root, Listing listing) {
    Optional<PictureFolder> batches = Cifar.find(root, listing.others());
    if (batches.isPresent() || listing.pictures().isEmpty()) {
      return batches;
    }
    List<Sentence> notes = new ArrayList<>();
    leaveOut(listing.others(), "as no pictures", notes);
    Level top = new Level(root, listing.pictures()).unwrapped(notes);
    Map<SplitName, Level> splits =
        top.holdsSplits()
            ? splits(top, notes)
            : Map.of(SplitName.of(top.name().substring(root.length())), top);
    SplitName first = splits.keySet().iterator().next();
    Level train = splits.values().iterator().next();
    if (first == SplitName.TEST || first == SplitName.VALIDATION) {
      notes.add(
          Sentence.of(
              "%s has no training folder, so the rows are those of %s.", root, train.name()));
    }
    Level validation = splits.get(SplitName.VALIDATION);
    if (validation != null && first != SplitName.VALIDATION) {
      notes.add(
          Sentence.of(
              "%s is not used: validation rows are drawn anew. %s makes it the test set.",
              validation.name(), Mentions.TEST_DATA));
    }
    PictureFiles rows = train.unwrapped(notes).classes(notes);
    Optional<FoundPictures> test =
        Optional.ofNullable(first == SplitName.TRAIN ? splits.get(SplitName.TEST) : null)
            .map(level -> level.unwrapped(notes).classes(notes));
    Optional<FoundPictures> all =
        top.holdsSplits() ? Optional.empty() : Optional.of(all(root, listing, rows));
    return Optional.of(new PictureFolder(rows, test, all, notes));
  }

  private static FoundPictures all(String root, Listing listing, PictureFiles classed) {
    Map<String, String> labelOf = new HashMap<>();
    for (int i = 0; i < classed.labels().size(); i++) {
      labelOf.put(classed.files().get(i).name(), classed.labels().get(i));
    }
    List<Source> files = listing.pictures().stream().map(Entry::source).toList();
    List<String> labels =
        files.stream().map(file -> labelOf.getOrDefault(file.name(), "")).toList();
    return new PictureFiles(root, files, labelOf.isEmpty() ? List.of() : labels);
  }

  private static Map<SplitName, Level> splits(Level top, List<Sentence> notes) {
    Map<SplitName, Level> splits = new EnumMap<>(SplitName.class);
    List<Entry> outside = new ArrayList<>(top.loose());
    top.folders()
        .forEach(
            (name, level) -> {
              SplitName split = SplitName.of(name);
              Level other = split == SplitName.UNNAMED ? null : splits.put(split, level);
              if (split == SplitName.UNNAMED) {
                outside.addAll(level.entries());
              } else if (other != null) {
                throw Refusal.of(
                    "%s and %s are named for the same part of a data set; name the folders to use"
                        + " with %s and %s.",
                    other.name(), level.name(), Mentions.DATA, Mentions.TEST_DATA);
              }
            });
    leaveOut(outside, "as outside the folders for training and test", notes);
    return splits;
  }

  static void leaveOut(List<Entry> entries, String reason, List<Sentence> notes) {
    if (!entries.isEmpty()) {
      List<String> names = entries.stream().map(entry -> entry.source().name()).toList();
      notes.add(Sentence.of("Left out %s: %s.", reason, Refusal.some(names)));
    }
  }
}
