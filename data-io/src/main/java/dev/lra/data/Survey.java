package dev.lra.data;

import dev.lra.data.content.Content;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Ties;
import dev.lra.data.holdout.Copies;
import dev.lra.data.holdout.Giveaways;
import dev.lra.data.holdout.Groups;
import dev.lra.data.holdout.WildTargets;
import dev.lra.data.message.Mentions;
import dev.lra.data.message.Notes;
import dev.lra.data.message.Refusal;
import dev.lra.numeric.Sentence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides which rows count, which belong together and whether time matters, and says so. */
final class Survey {
  /** Fewer different ids are those of a category, unless the user says otherwise. */
  private static final int FEWEST_IDS = 5;

  /** Fewer different rows are all the cases that there are, and not copies. */
  private static final int FEWEST_ORIGINALS = 12;

  /** One row in so many is among the latest. */
  static final int LATEST = 5;

  final Notes notes = new Notes();

  /** The training rows that count. */
  int[] rows;

  /** The test rows that count, if any do. */
  Optional<Examples> test;

  /** The groups of equal rows. */
  Groups copies;

  /** The groups of rows that are equal or share an id. */
  Groups groups;

  /** The ids that made the groups. */
  Optional<Ties.Key> ids = Optional.empty();

  /** The column that dates the rows. */
  Optional<Ties.Key> time = Optional.empty();

  /** Which rows of the verdict were left out, as the end of a sentence. */
  String omitted = "";

  private final Content train;

  /** Looks at the rows, unless they are plain or of a known set. */
  Survey(DataSet data) {
    Hints hints = data.hints();
    train = data.train().labelledContent();
    test = data.test();
    test.ifPresent(Examples::labelledContent);
    rows = IntStream.range(0, train.size()).toArray();
    copies = Groups.none(train);
    groups = copies;
    if (train.schema().columns().isEmpty()
        && Stream.concat(hints.groupColumn().stream(), hints.timeColumn().stream())
            .anyMatch(name -> !name.equalsIgnoreCase("none"))) {
      throw Refusal.of(
          "%s is no table; leave out %s and %s.",
          train, Mentions.GROUP_COLUMN, Mentions.TIME_COLUMN);
    } else if (!hints.plainRows() && data.known().isEmpty()) {
      rows = tame(train);
      findCopies();
      Ties ties = train.ties().get();
      ties.group().ifPresent(this::group);
      ties.time().filter(key -> train.shape().image().isEmpty()).ifPresent(this::date);
      notePinned();
      ids.ifPresent(key -> test.ifPresent(tested -> noteSharedIds(key, tested)));
      Giveaways.note(train, rows, notes);
    }
  }

  /** Returns the time of each row. One that lacks it counts as the earliest. */
  double[] times(Ties.Key key) {
    return IntStream.range(0, train.size())
        .mapToDouble(row -> key.of(train, row))
        .map(value -> Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value)
        .toArray();
  }

  /**
   * Returns about so many of the latest rows. Rows of one time stay together, and some are left.
   */
  BitSet latest(double[] times, int count) {
    double[] sorted = IntStream.of(rows).mapToDouble(row -> times[row]).sorted().toArray();
    double from =
        DoubleStream.of(sorted)
            .skip(Math.max(0, sorted.length - count))
            .filter(value -> value > sorted[0])
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    BitSet latest = new BitSet();
    IntStream.of(rows).filter(row -> times[row] >= from).forEach(latest::set);
    return latest;
  }

  /** Returns the rows without a wild target, and names the others. */
  private int[] tame(Content all) {
    SortedMap<Integer, Double> wild = WildTargets.of(all);
    if (!wild.isEmpty()) {
      List<String> names = new ArrayList<>();
      wild.forEach(
          (row, value) -> names.add("row " + all.place(row) + " of the data (" + value + ")"));
      omitted += "; not the wild target in " + Refusal.some(names);
      notes.add(
          "Warning: in %s, the target in %s lies wildly far from all others, and is neither"
              + " learnt from nor judged; correct it, or keep it with %s.",
          all, Sentence.first(FEWEST_IDS, names), Mentions.PLAIN_ROWS);
    }
    return IntStream.range(0, all.size()).filter(row -> !wild.containsKey(row)).toArray();
  }

  private void findCopies() {
    Copies found = new Copies(train);
    Groups equal = new Groups(train, found.firsts());
    int repeats = train.size() - equal.count();
    if (repeats > 0 && equal.suffice(FEWEST_ORIGINALS)) {
      copies = equal;
      groups = equal;
      note("%s row(s) repeat an earlier one, and equal rows are held out together.", repeats);
    } else if (found.different() <= train.size() / 2 && train.table().columns() > 1) {
      note(
          "the rows have only %s different combinations of values. New rows are taken to repeat"
              + " them too, so equal rows are not kept together.",
          found.different());
    }
    if (test.isPresent()) {
      Content all = test.get().content;
      omitted = "";
      BitSet seen = found.different() < FEWEST_ORIGINALS ? new BitSet() : found.among(all);
      int[] kept = IntStream.of(tame(all)).filter(row -> !seen.get(row)).toArray();
      if (!seen.isEmpty()) {
        omitted += "; not the " + seen.cardinality() + " test row(s) that repeat a training row";
        notes.add(
            "%s: %s of the %s test rows repeat a training row, and are not judged.",
            all, seen.cardinality(), all.size());
      }
      if (kept.length < all.size()) {
        test = kept.length == 0 ? Optional.empty() : Optional.of(new Examples(all.select(kept)));
      }
    }
  }

  private void group(Ties.Key key) {
    Groups joined = groups.joinedBy(key);
    if (joined.count() == groups.count() && !key.named()) {
      return;
    } else if (joined.suffice(key.named() ? 2 : FEWEST_IDS)) {
      groups = joined;
      ids = Optional.of(key);
      note(
          "rows that share an id in %s are held out together, in %s groups; %s names another"
              + " column, or none.",
          key.column(), joined.count(), Mentions.GROUP_COLUMN);
    } else if (key.named()) {
      throw Refusal.of(
          "In %s, %s makes %d group(s), too few to hold some out and still learn each class; give"
              + " %s another column, or none.",
          train, key.column(), joined.count(), Mentions.GROUP_COLUMN);
    } else {
      note(
          "%s has too few different ids for each class to keep its rows together; to judge the"
              + " model on new ids, name it with %s.",
          key.column(), Mentions.GROUP_COLUMN);
    }
  }

  private void date(Ties.Key key) {
    double[] times = times(key);
    BitSet latest = latest(times, rows.length / LATEST);
    boolean dated = 2 * DoubleStream.of(times).filter(Double::isFinite).count() > times.length;
    if (latest.isEmpty() && key.named()) {
      throw Refusal.of(
          "In %s, %s sets no rows apart as the latest; give %s another column, or none.",
          train, key.column(), Mentions.TIME_COLUMN);
    } else if (key.named() || (dated && 2 * latest.cardinality() <= rows.length && teach(latest))) {
      time = Optional.of(key);
      note(
          "%s dates the rows, so the latest are held out; %s names another column, or none.",
          key.column(), Mentions.TIME_COLUMN);
    }
  }

  /** Returns whether the earlier rows have the classes of most of the latest ones. */
  private boolean teach(BitSet latest) {
    Labels labels = train.labels().get(0);
    BitSet taught = new BitSet();
    IntStream.of(rows).filter(row -> !latest.get(row)).map(labels::code).forEach(taught::set);
    long untaught = latest.stream().filter(row -> !taught.get(labels.code(row))).count();
    boolean numbers = train.schema().task() == Goal.REGRESS;
    return 4 * (numbers ? 0 : untaught) < latest.cardinality();
  }

  /** The user may mean to predict more rows of the same ids, so these test rows still count. */
  private void noteSharedIds(Ties.Key key, Examples tested) {
    Set<Double> known = DoubleStream.of(key.byPlace()).boxed().collect(Collectors.toSet());
    long shared = tested.ids().stream().map(Ties::numberOf).filter(known::contains).count();
    if (shared > 0 && key.heading().equals(tested.idHeading())) {
      notes.add(
          "Warning: %s of the %s test rows have an id that training has too, so their error is too"
              + " low for new ids; to judge those, give the test file ids of its own.",
          shared, tested.ids().size());
    }
  }

  private void notePinned() {
    long pinned = IntStream.of(rows).filter(row -> !groups.isFree(row)).count();
    if (pinned > 0) {
      omitted += test.isEmpty() ? "; not the " + pinned + " rows that cannot be held out" : "";
      notes.add(
          "Warning: in %s, %s rows are always learnt from and never judged, since one group"
              + " has %s.",
          train,
          pinned,
          groups.confined().isEmpty()
              ? "most of the rows"
              : "all rows of the class " + Refusal.list(groups.confined()));
    }
  }

  private void note(String format, Object... arguments) {
    notes.add("%s: %s", train, Sentence.of(format, arguments));
  }
}
