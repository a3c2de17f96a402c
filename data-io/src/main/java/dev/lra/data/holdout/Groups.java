package dev.lra.data.holdout;

import dev.lra.data.Goal;
import dev.lra.data.content.Content;
import dev.lra.data.content.Labels;
import dev.lra.data.content.Ties;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Rows that are held out together or not at all. A group is known by its first row.
 *
 * <p>A group of several rows is pinned if it has most of the rows, or all of a class. A network
 * cannot do without it, so it is never held out.
 */
public final class Groups {
  private final Content rows;
  private final int[] firsts;
  private final int[] sizes;
  private final BitSet pinned = new BitSet();
  private final List<String> confined = new ArrayList<>();

  /** Takes for each row the first of its group. */
  public Groups(Content rows, int[] firsts) {
    this.rows = rows;
    this.firsts = firsts;
    this.sizes = new int[firsts.length];
    IntStream.of(firsts).forEach(first -> sizes[first]++);
    IntStream.of(firsts)
        .filter(g -> sizes[g] > Math.max(1, firsts.length / 2))
        .forEach(pinned::set);
    if (rows.schema().task() == Goal.CLASSIFY) {
      Labels labels = rows.labels().get(0);
      Map<Integer, Integer> onlyGroup = new HashMap<>();
      for (int row = 0; row < firsts.length; row++) {
        onlyGroup.merge(labels.code(row), firsts[row], (a, b) -> a.equals(b) ? a : -1);
      }
      onlyGroup.values().removeIf(group -> group < 0 || sizes[group] == 1);
      onlyGroup.values().forEach(pinned::set);
      onlyGroup.keySet().forEach(code -> confined.add(labels.names().get(code)));
    }
  }

  /** Makes each row a group of its own. */
  public static Groups none(Content rows) {
    return new Groups(rows, IntStream.range(0, rows.size()).toArray());
  }

  /** Returns these groups with those joined that share an id. */
  public Groups joinedBy(Ties.Key ids) {
    int[] joined = firsts.clone();
    Map<Double, Integer> firstOfId = new HashMap<>();
    for (int row = 0; row < joined.length; row++) {
      double id = ids.of(rows, row);
      Integer other = Double.isNaN(id) ? null : firstOfId.putIfAbsent(id, row);
      if (other != null) {
        int mine = first(joined, row);
        int theirs = first(joined, other);
        joined[Math.max(mine, theirs)] = Math.min(mine, theirs);
      }
    }
    Arrays.setAll(joined, row -> first(joined, row));
    return new Groups(rows, joined);
  }

  /** Returns the group of a row. */
  public int of(int row) {
    return firsts[row];
  }

  /** Returns the number of rows in the group of a row. */
  public int size(int row) {
    return sizes[firsts[row]];
  }

  /** Returns the number of groups. */
  public int count() {
    return (int) IntStream.of(sizes).filter(size -> size > 0).count();
  }

  /** Returns whether a row may be held out. */
  public boolean isFree(int row) {
    return !pinned.get(firsts[row]);
  }

  /** Returns whether so many groups may be held out, and most classes lie in several. */
  public boolean suffice(int fewest) {
    return count() - pinned.cardinality() >= fewest
        && 2 * confined.size() <= rows.labels().get(0).names().size();
  }

  /** Returns the classes that lie in one group each. */
  public List<String> confined() {
    return confined;
  }

  private static int first(int[] joined, int row) {
    int first = row;
    while (joined[first] != first) {
      joined[first] = joined[joined[first]];
      first = joined[first];
    }
    return first;
  }
}
