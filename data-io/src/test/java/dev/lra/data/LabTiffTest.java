package dev.lra.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LabTiffTest {
  @TempDir Path folder;

  @Test
  void aTiffInLabIsRefusedWhereTheSameInRgbIsRead() throws IOException {
    write("a", 2);
    write("b", 2);
    assertThat(DataSet.load(folder.toString()).train().value(0, 1)).isEqualTo(20);

    write("b", 8);
    assertThatThrownBy(() -> DataSet.load(folder.toString())).hasMessageContaining("Lab colour");
  }

  /** Writes one pixel of three bytes, which lie between the header and the directory. */
  private void write(String label, int photometric) throws IOException {
    int[][] tags = {
      {256, 1},
      {257, 1},
      {258, 8},
      {259, 1},
      {262, photometric},
      {273, 8},
      {277, 3},
      {278, 1},
      {279, 3}
    };
    ByteBuffer tiff = ByteBuffer.allocate(18 + 12 * tags.length);
    tiff.putInt(0x4D4D002A)
        .putInt(12)
        .put(new byte[] {10, 20, 30, 0})
        .putShort((short) tags.length);
    for (int[] tag : tags) {
      tiff.putShort((short) tag[0]).putShort((short) 3).putInt(1).putInt(tag[1] << 16);
    }
    Files.write(Files.createDirectories(folder.resolve(label)).resolve("1.tif"), tiff.array());
  }
}
