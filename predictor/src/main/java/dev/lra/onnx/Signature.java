package dev.lra.onnx;

import java.util.List;
import java.util.Map;

/** What a graph takes and gives, and what the file says about that in its metadata. */
record Signature(List<Port> inputs, List<Port> outputs, Map<String, String> metadata) {}
