package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.idxImages;
import static dev.lra.data.Fixtures.littleEndian;
import static dev.lra.data.Fixtures.safetensors;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.lra.data.source.Source;
import dev.lra.numeric.NamedTensors;
import dev.lra.numeric.Tensor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SafetensorsTest {
  @TempDir Path folder;

  @Test
  void bytesAreThoseThatTheFormatPrescribes() throws IOException {
    NamedTensors content =
        new NamedTensors(
            Map.of("w", Tensor.of(List.of(1, 2), 1.5f, -2), "b", Tensor.of(List.of(), 3)),
            Map.of("k", "v"));
    String header =
        "{'__metadata__':{'k':'v'},'b':{'dtype':'F32','shape':[],'data_offsets':[0,4]},"
            + "'w':{'dtype':'F32','shape':[1,2],'data_offsets':[4,12]}}";
    Path file = folder.resolve("model");
    Safetensors.write(content, file);
    assertThat(file)
        .hasBinaryContent(
            safetensors(
                header + " ".repeat(-header.length() & 7),
                littleEndian(12).putFloat(3).putFloat(1.5f).putFloat(-2).array()));
    assertThat(Safetensors.read(file)).isEqualTo(content);
  }

  @Test
  void largeAndEmptyTensorsAndAnyTextComeBack() throws IOException {
    float[] values = new float[40_001];
    IntStream.range(0, values.length).forEach(i -> values[i] = i / 7f);
    NamedTensors content =
        new NamedTensors(
            Map.of(
                "large",
                Tensor.of(List.of(values.length), values),
                "none",
                Tensor.of(List.of(0, 3))),
            Map.of("\"\n", "ß\0😀"));
    Safetensors.write(content, folder.resolve("model"));
    assertThat(Safetensors.read(folder.resolve("model"))).isEqualTo(content);
  }

  @ParameterizedTest
  @CsvSource({
    "F16,00be,-1.5",
    "F16,0100,5.9604645E-8",
    "BF16,c0bf,-1.5",
    "F64,000000000000f8bf,-1.5"
  })
  void otherFloatTypesBecomeFloat32(String type, String hex, float expected) {
    byte[] data = HexFormat.of().parseHex(hex);
    String header =
        "{'t':{'shape':[1],'data_offsets':[0," + data.length + "],'dtype':'" + type + "'}}";
    assertThat(read(safetensors(header, data)).tensor("t"))
        .isEqualTo(Tensor.of(List.of(1), expected));
  }

  @Test
  void faultsAreNamed() {
    String first = "{'a':{'dtype':'F32','shape':[1],'data_offsets':[0,4]}";
    String second = ",'b':{'dtype':'F32','shape':[1],'data_offsets':[%d,%d]}}";
    byte[] data = new byte[12];
    assertRefused(() -> read(safetensors(first + second.formatted(8, 12), data)), "gap");
    assertRefused(() -> read(safetensors(first + second.formatted(2, 6), data)), "overlap");
    assertRefused(() -> read(safetensors(first + second.formatted(4, 12), data)), "needs 4 bytes");
    assertRefused(() -> read(safetensors(first + second.formatted(4, 8), data)), "longer");
    assertRefused(() -> read(safetensors(first + "}", new byte[3])), "model is cut off");
    assertRefused(() -> read(safetensors(first.replace("F32", "I32") + "}", data)), "'I32'");
    assertRefused(() -> read(safetensors(first + ",'a':{}}", data)), "not the JSON");
    assertRefused(() -> read(idxImages()), "an IDX file, not a safetensors file");
  }

  @Test
  void failedWriteLeavesTheOldFileWholeAndNothingElse() throws IOException {
    Path file = folder.resolve("file");
    AtomicFile.write(file, "old");
    assertThatIOException()
        .isThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[100_000]);
                      assertThat(file).hasContent("old");
                      throw new IOException("No space left on device");
                    }));
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("file");
  }

  private static NamedTensors read(byte[] bytes) {
    return Safetensors.read(Source.of("model", bytes));
  }
}
