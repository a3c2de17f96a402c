package dev.lra.data.picture;

/** Pictures that have been found, and are yet to be decoded. */
public interface Pictures {
  /** Returns what messages call them all. */
  String origin();

  int count();

  /** Decodes the pictures into {@code rows}, in their order. */
  void addTo(PictureRows rows);
}
