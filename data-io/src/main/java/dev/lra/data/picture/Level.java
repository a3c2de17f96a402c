package dev.lra.data.picture;

import dev.lra.data.io.Refusal;
import dev.lra.data.io.SplitName;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** One folder of a data set, with all the pictures in it and below it. */
record Level(String name, List<Entry> entries) {
  /** Returns the pictures that lie in this folder itself. */
  List<Entry> loose() {
    return entries.stream().filter(entry -> entry.folder().isEmpty()).toList();
  }

  /** Returns the folders in this one that have pictures, by name. */
  Map<String, Level> folders() {
    Map<String, Level> folders = new TreeMap<>();
    for (Entry entry : entries) {
      if (!entry.folder().isEmpty()) {
        folders
            .computeIfAbsent(entry.folder(), key -> new Level(name + "/" + key, new ArrayList<>()))
            .entries
            .add(entry.inside());
      }
    }
    return folders;
  }

  /** Steps into a lone folder of folders, which archives often have around their content. */
  Level unwrapped(List<Sentence> notes) {
    List<Level> folders = List.copyOf(folders().values());
    if (folders.size() != 1 || isFlat() || folders.get(0).isFlat()) {
      return this;
    }
    leaveOutLoose(notes);
    return folders.get(0).unwrapped(notes);
  }

  /** Tells folders for training and test from classes, of which one may be called train. */
  boolean holdsSplits() {
    Map<String, Level> folders = folders();
    List<String> named =
        folders.keySet().stream().filter(f -> SplitName.of(f) != SplitName.UNNAMED).toList();
    if (named.isEmpty()) {
      return false;
    } else if (named.size() == folders.size()) {
      return named.size() > 1 || !isFlat();
    }
    long nested = folders.values().stream().filter(level -> !level.isFlat()).count();
    long nestedAndNamed = named.stream().map(folders::get).filter(l -> !l.isFlat()).count();
    return nestedAndNamed > 0 && (named.size() > 1 || nested == 1);
  }

  /**
   * Returns the pictures with their folders for labels, or without labels if the folder is flat.
   */
  PictureFiles classes(List<Sentence> notes) {
    boolean flat = isFlat();
    List<Entry> used = entries.stream().filter(e -> flat || !e.folder().isEmpty()).toList();
    if (!flat) {
      leaveOutLoose(notes);
      if (used.stream().anyMatch(entry -> entry.folder().indexOf(0xFFFD) >= 0)) {
        throw Refusal.of(
            "%s has a folder whose name cannot be decoded; rename it, or use a UTF-8 locale.",
            name);
      }
    }
    return new PictureFiles(
        name,
        used.stream().map(Entry::source).toList(),
        flat ? List.of() : used.stream().map(Entry::folder).toList());
  }

  /**
   * Returns whether most pictures lie in this folder itself, so that its folders are no classes.
   */
  private boolean isFlat() {
    return 2 * loose().size() > entries.size();
  }

  private void leaveOutLoose(List<Sentence> notes) {
    PictureFolder.leaveOut(loose(), "as in no folder of a class", notes);
  }
}
