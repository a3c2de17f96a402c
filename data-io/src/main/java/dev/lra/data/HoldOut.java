package dev.lra.data;

import dev.lra.data.content.Ties;
import dev.lra.data.holdout.Groups;
import dev.lra.numeric.BadInputException;
import dev.lra.numeric.RandomStream;
import dev.lra.numeric.Sentence;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides which rows a network learns from, and which rows judge it.
 *
 * <p>Rows that are equal or share an id are held out together. Of dated rows the latest are held
 * out. Test rows that repeat training rows are not judged, and a row with a wild target is not used
 * at all. Other rows are drawn at random, as are all rows of a {@link KnownSet} and under {@link
 * Hints#withPlainRows}. Ids are guessed only if they make five groups. A group with most of the
 * rows, or with all of a class, is never held out. Immutable.
 */
public final class HoldOut {
  /** Groups of more rows than this, on average, are series that run side by side. */
  private static final int LONG_GROUP = 20;

  private final DataSet data;
  private final Survey survey;
  private final Groups groups;

  /**
   * The rows of one network.
   *
   * @param training those to learn from
   * @param held the parts that it holds out, none of which is empty
   * @param later rows that came after all of those, if it is one of the {@link #judges}
   */
  @SuppressWarnings("ArrayRecordComponent") // Folds are neither compared nor changed.
  public record Fold(int[] training, List<int[]> held, int[] later) {
    /** Returns the rows of all held parts. */
    public int[] allHeld() {
      return held.stream().flatMapToInt(IntStream::of).toArray();
    }

    /** Returns the rows that judge the network: the later ones, or else the held ones. */
    public int[] judged() {
      return later.length > 0 ? later : allHeld();
    }

    private static Fold without(int[] order, List<int[]> parts) {
      BitSet out = new BitSet();
      parts.stream().flatMapToInt(IntStream::of).forEach(out::set);
      return new Fold(
          only(order, row -> !out.get(row)),
          parts.stream().filter(part -> part.length > 0).toList(),
          new int[0]);
    }

    private Fold before(BitSet latest) {
      IntPredicate early = row -> !latest.get(row);
      Fold past = without(only(training, early), held.stream().map(p -> only(p, early)).toList());
      return new Fold(past.training, past.held, only(allHeld(), latest::get));
    }
  }

  private HoldOut(DataSet data) {
    this.data = data;
    survey = new Survey(data);
    groups = survey.groups;
  }

  /**
   * Looks at the rows.
   *
   * @throws DataException if they lack labels, or a column that the hints name cannot serve
   */
  public static HoldOut of(DataSet data) {
    return new HoldOut(data);
  }

  /** Returns the numbers of the training rows that count: all but those with a wild target. */
  public int[] rows() {
    return survey.rows.clone();
  }

  /** Returns the test rows that count, if any do. */
  public Optional<Examples> test() {
    return survey.test;
  }

  /**
   * Returns for each of some training rows where among them its group begins, or nothing if no two
   * share one.
   */
  public List<Integer> groupsOf(int[] rows) {
    Map<Integer, Integer> begins = new HashMap<>();
    List<Integer> all =
        IntStream.range(0, rows.length)
            .mapToObj(i -> begins.computeIfAbsent(groups.of(rows[i]), group -> i))
            .toList();
    return begins.size() < rows.length ? all : List.of();
  }

  /** Returns sentences on what was found, and a warning of any column that gives the label away. */
  public List<Sentence> notes() {
    return survey.notes.list();
  }

  /**
   * Holds out about so many rows as one part, and exactly so many of unrelated rows. Both kinds of
   * row are in the order of the data.
   *
   * <p>Of dated groups it takes those that begin last. Long series that run side by side are cut in
   * time instead, unless the user named their ids.
   */
  public Fold validation(int count, long seed) {
    int size = data.train().size();
    if (count < 0 || count >= size) {
      throw new BadInputException(
          "%s validation rows cannot be held out of %s: choose from 0 to %s"
              .formatted(count, size, size - 1));
    }
    Groups whole = isCutInTime() ? survey.copies : groups;
    BitSet held = latestOf(whole, count);
    if (held.isEmpty() && count > 0) {
      held = drawn(whole, Math.min(count, survey.rows.length - 1), order("validation", seed));
    }
    return Fold.without(survey.rows, List.of(held.stream().toArray()));
  }

  /** Says in words which rows {@link #validation} holds out. */
  public String validated(int count) {
    boolean dated = !latestOf(isCutInTime() ? survey.copies : groups, count).isEmpty();
    return (dated ? "the latest by " + survey.time.orElseThrow().column() : "drawn at random")
        + (isCutInTime() ? "" : together());
  }

  /**
   * Holds out the first of so many parts, or nothing for 0. The training rows are in a random
   * order.
   */
  public Fold oneOf(int parts, long seed) {
    int[] order = order("folds", seed);
    return Fold.without(order, parts == 0 ? List.of() : deal(order, parts).subList(0, 1));
  }

  /** Deals the rows into two parts for each network, so that one of the networks holds out each. */
  public List<Fold> folds(int networks, long seed) {
    int[] order = order("folds", seed);
    List<int[]> parts = deal(order, 2 * networks);
    return IntStream.range(0, networks)
        .mapToObj(i -> Fold.without(order, List.of(parts.get(i), parts.get(networks + i))))
        .toList();
  }

  /**
   * Returns, if the rows are dated, the {@link #folds} as they were before the latest fifth. Each
   * is judged by the latest of the rows that it holds out, and so on groups that are new to it.
   */
  public List<Fold> judges(int networks, long seed) {
    BitSet latest = survey.time.map(this::latestFifth).orElseGet(BitSet::new);
    return folds(networks, seed).stream()
        .map(fold -> fold.before(latest))
        .filter(fold -> fold.training.length > 1 && fold.later.length > 0)
        .toList();
  }

  /** Says in words which rows a verdict is on, given those of unrelated rows without test rows. */
  public String judged(String usual, boolean byJudges) {
    String latest = "the latest rows by %s, each predicted by a network that saw only earlier ones";
    String held = byJudges ? latest.formatted(survey.time.orElseThrow().column()) : usual;
    return (survey.test.isPresent()
            ? "the test rows, which had no say in the model"
            : held + together())
        + survey.omitted;
  }

  /** Returns a SHA-256 of what decides the folds beside the seed, unless the rows are unrelated. */
  public Optional<String> hash() {
    int size = data.train().size();
    if (groups.count() == size && survey.time.isEmpty() && survey.rows.length == size) {
      return Optional.empty();
    }
    double[] times = survey.time.map(survey::times).orElseGet(() -> new double[size]);
    ByteBuffer all = ByteBuffer.allocate(12 * size);
    IntStream.of(survey.rows).forEach(row -> all.putInt(groups.of(row)).putDouble(times[row]));
    return Optional.of(Sha256.of(all.array()));
  }

  private String together() {
    String equal = groups.count() < data.train().size() ? ", with equal rows kept together" : "";
    return survey.ids.map(ids -> ", in whole groups of " + ids.column()).orElse(equal);
  }

  private boolean isCutInTime() {
    return survey.time.isPresent()
        && survey.ids.filter(ids -> !ids.named()).isPresent()
        && (survey.time.get().named() || data.train().size() > LONG_GROUP * groups.count());
  }

  private BitSet latestFifth(Ties.Key time) {
    return survey.latest(survey.times(time), survey.rows.length / Survey.LATEST);
  }

  /** Returns about so many rows of the groups that begin last, or none if no time tells. */
  private BitSet latestOf(Groups whole, int count) {
    double[] times = survey.time.map(survey::times).orElseGet(() -> new double[0]);
    double[] starts = new double[data.train().size()];
    for (int row = 0; row < times.length; row++) {
      int first = whole.of(row);
      starts[first] = Math.min(first == row ? times[row] : starts[first], times[row]);
    }
    Arrays.setAll(
        starts, row -> whole.isFree(row) ? starts[whole.of(row)] : Double.NEGATIVE_INFINITY);
    BitSet latest = times.length == 0 ? new BitSet() : survey.latest(starts, count);
    return latest.cardinality() > Math.max(2 * count, starts.length / 2) ? new BitSet() : latest;
  }

  /** Takes each group that still fits, and the smallest if none does. */
  private static BitSet drawn(Groups whole, int count, int[] order) {
    BitSet taken = new BitSet();
    int room = count;
    for (int row : only(order, whole::isFree)) {
      if (!taken.get(whole.of(row)) && whole.size(row) <= room) {
        taken.set(whole.of(row));
        room -= whole.size(row);
      }
    }
    if (taken.isEmpty()) {
      Stream<Integer> free = IntStream.of(order).filter(whole::isFree).boxed();
      free.min(Comparator.comparing(whole::size)).map(whole::of).ifPresent(taken::set);
    }
    BitSet held = new BitSet();
    IntStream.of(order).filter(row -> taken.get(whole.of(row))).forEach(held::set);
    return held;
  }

  /** Each group goes to the smallest part. Dealt class by class, each class is spread evenly. */
  private List<int[]> deal(int[] order, int parts) {
    boolean classes = data.goal() == Goal.CLASSIFY;
    int[] deck =
        IntStream.of(order)
            .filter(groups::isFree)
            .boxed()
            .sorted(Comparator.comparing(row -> classes ? data.train().label(row) : ""))
            .mapToInt(row -> row)
            .toArray();
    int[] sizes = new int[parts];
    int[] partOf = new int[data.train().size()];
    Arrays.fill(partOf, -1);
    for (int row : deck) {
      if (partOf[groups.of(row)] < 0) {
        int part = IntStream.range(0, parts).reduce(0, (a, b) -> sizes[b] < sizes[a] ? b : a);
        partOf[groups.of(row)] = part;
        sizes[part] += groups.size(row);
      }
    }
    return IntStream.range(0, parts)
        .mapToObj(part -> only(deck, row -> partOf[groups.of(row)] == part))
        .toList();
  }

  private int[] order(String purpose, long seed) {
    int[] rows = survey.rows;
    int[] order = new RandomStream(seed).fork(purpose).permutation(rows.length);
    return IntStream.of(order).map(i -> rows[i]).toArray();
  }

  private static int[] only(int[] rows, IntPredicate wanted) {
    return IntStream.of(rows).filter(wanted).toArray();
  }
}
