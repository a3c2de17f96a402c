package dev.lra.onnx;

import java.util.Locale;

/** The type of a tensor's elements, named as NumPy names it. */
enum Type {
  FLOAT32(1),
  INT64(7),
  STRING(8),
  BOOL(9),
  FLOAT64(11);

  /** Its number in ONNX's {@code TensorProto.DataType}. */
  final int code;

  Type(int code) {
    this.code = code;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
