package dev.lra.network;

/** What a forward pass is for. It matters only to transforms such as dropout and batch norm. */
public enum Mode {
  /** Dropout drops, and batch norm uses the statistics of the batch. */
  TRAINING,

  /** Nothing is dropped, and no sample's answer depends on another sample. */
  PREDICTING
}
