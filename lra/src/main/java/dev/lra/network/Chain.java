package dev.lra.network;

import java.util.List;

/** Blocks in order, each of which reads the output of the one before. */
public record Chain(List<Block> blocks) implements Block {
  /** Copies the list. */
  public Chain {
    blocks = List.copyOf(blocks);
  }

  @Override
  public List<Layer> layers() {
    return blocks.stream().flatMap(block -> block.layers().stream()).toList();
  }

  @Override
  public <V> V describe(Operations<V> operations, V x) {
    V value = x;
    for (Block block : blocks) {
      value = block.describe(operations, value);
    }
    return value;
  }
}
