package dev.lra.bench.groups;

import dev.lra.bench.harness.Group;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every group, in the order of the table. */
public final class Groups {
  private Groups() {}

  /** Returns all groups. */
  public static List<Group> all() {
    return List.of(
        GemmGroup.OPENBLAS,
        GemmGroup.JAVA,
        LadderGroup.GROUP,
        FunctionsGroup.GROUP,
        RulesGroup.GROUP,
        RulesGroup.RECURRENT,
        EpochGroup.NARROW,
        EpochGroup.WIDE,
        EpochGroup.CONVOLUTIONAL,
        EpochGroup.NORMALISED,
        EpochGroup.GRU,
        EpochGroup.RESIDUAL,
        EpochGroup.TRANSFORMER,
        EpochGroup.TRANSFORMER_MUON,
        ThreadsGroup.GROUP,
        FitGroup.GROUP,
        PredictorGroup.GROUP,
        EpsilonGroup.GROUP,
        ScalingGroup.GROUP,
        LaunchGroup.GROUP);
  }

  /**
   * Returns the groups of these names.
   *
   * @throws IllegalArgumentException if a name is unknown
   */
  public static List<Group> named(List<String> names) {
    Map<String, Group> known = new LinkedHashMap<>();
    all().forEach(group -> known.put(group.name(), group));
    List<Group> groups = new ArrayList<>();
    for (String name : names.stream().distinct().toList()) {
      Group group = known.get(name);
      if (group == null) {
        throw new IllegalArgumentException(
            "There is no group '%s'; choose from %s. The flag -l lists the single benchmarks."
                .formatted(name, String.join(", ", known.keySet())));
      }
      groups.add(group);
    }
    return groups;
  }
}
