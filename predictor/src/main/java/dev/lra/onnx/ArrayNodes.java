package dev.lra.onnx;

import dev.lra.data.Encoding;
import dev.lra.data.Scaling;
import dev.lra.numeric.NamedTensors;
import java.util.List;

/** The scaling of pictures and wide arrays as nodes, from the entries that a model stores. */
final class ArrayNodes {
  private static final float WHITE = 255;

  /** Resampling carries pixels of 0 to 1 this far. */
  private static final float OVERSHOOT = 1.5f;

  private final Graph graph;
  private final Scaling scaling;
  private final NamedTensors stored;

  /** The axes of one picture, which has two if it is read line by line. */
  private final int[] axes;

  ArrayNodes(Graph graph, Encoding encoding) {
    this.graph = graph;
    this.scaling = encoding.scaling();
    this.axes = encoding.readsSequences() ? new int[] {1, 2} : new int[] {1};
    this.stored = encoding.toTensors();
  }

  /** Returns what to tell the user about the values. */
  String meaning() {
    return takesEitherScale()
        ? "pixels from 0 to 255, or from 0 to 1"
        : "values on the scale of the training data";
  }

  /** Returns the network's rows, given float32 of N × features, or of N × T × features. */
  String scaled(String rows) {
    if (scaling == Scaling.STANDARDIZE) {
      String centred = graph.apply("Sub", rows, graph.floats("mean", stored.tensor("input.mean")));
      return graph.apply(
          "Div", centred, graph.floats("deviation", stored.tensor("input.deviation")));
    } else if (takesEitherScale()) {
      return graph.apply("Div", rows, whiteOfEach(rows));
    }
    return scaling == Scaling.PIXELS ? graph.apply("Div", rows, graph.scalar(WHITE)) : rows;
  }

  private boolean takesEitherScale() {
    return stored.metadata().containsKey("input.range");
  }

  /** A picture runs from 0 to 1 unless it is brighter than that. */
  private String whiteOfEach(String rows) {
    String brightest = graph.apply("ReduceMax", rows, graph.wholes(List.of(axes.length), axes));
    String bright = graph.apply("Greater", brightest, graph.scalar(OVERSHOOT));
    return graph.apply("Where", bright, graph.scalar(WHITE), graph.scalar(1));
  }
}
