package dev.lra.network;

import dev.lra.numeric.BadInputException;
import dev.lra.numeric.Extent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Makes the transforms of a plan for the shape of an input, and checks that they fit together. */
final class Assembly {
  final List<Transform> body = new ArrayList<>();
  final List<Transform> tail = new ArrayList<>();
  final LayerShape shape;

  Assembly(LayerPlan plan, String prefix, int index, Extent input) {
    try {
      Extent units = make(plan, true, prefix, plan.unitsOn(input), body);
      if (plan.isRecurrent() && !body.isEmpty()) {
        throw new BadInputException("a recurrent layer takes no norm; leave it out");
      }
      // A dense layer reads a picture as a row, and may add it as one.
      boolean alike = units.isFlat() ? units.size() == input.size() : units.equals(input);
      if (plan.hasSkip() && !alike) {
        throw new BadInputException(
            "its skip would add an input of %s to units of %s; give them one shape, or leave it out"
                .formatted(input, units));
      }
      Extent output = make(plan, false, prefix, units, tail);
      requireDistinctNames();
      shape =
          new LayerShape(
              input,
              units,
              output,
              countParameters(plan, input),
              (4L + plan.parts().size()) * units.size() / 2
                  + (plan.isRecurrent() ? 2L * plan.products() : 0));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          "Layer " + (index + 1) + " (" + plan + ") cannot be built: " + e.getMessage(), e);
    }
  }

  private static Extent make(
      LayerPlan plan, boolean inBody, String prefix, Extent input, List<Transform> made) {
    Extent extent = input;
    for (Part part : plan.parts()) {
      if (part.isInBody() == inBody) {
        Transform transform = part.make(prefix, extent);
        if (!inBody && !transform.parameters().isEmpty()) {
          throw new BadInputException(
              part
                  + " has parameters, which no local loss reaches in the tail; put it in the body");
        }
        made.add(transform);
        extent = transform.output();
      }
    }
    return extent;
  }

  private void requireDistinctNames() {
    Set<String> names = new HashSet<>();
    Stream.concat(body.stream(), tail.stream())
        .flatMap(each -> Stream.concat(each.parameters().stream(), each.statistics().stream()))
        .filter(parameter -> !names.add(parameter.name()))
        .findFirst()
        .ifPresent(
            twice -> {
              throw new BadInputException(
                  "two of its parts would both store " + twice + "; keep one of them");
            });
  }

  private long countParameters(LayerPlan plan, Extent input) {
    long count =
        plan.weightShapeOn(input).stream().mapToLong(size -> size).reduce(1, (a, b) -> a * b);
    for (Transform transform : body) {
      for (Parameter parameter : transform.parameters()) {
        count += (long) parameter.values().rows() * parameter.values().columns();
      }
    }
    long recurrent = plan.isRecurrent() ? (long) plan.units().width() * plan.products() : 0;
    return count + plan.products() + recurrent;
  }
}
