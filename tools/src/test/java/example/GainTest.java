package example;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.Safetensors;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A transform and an optimiser from outside the library are checked, trained and saved. */
class GainTest {
  @Test
  void theExamplePrintsWhatItsPageShows(@TempDir Path folder) throws Throwable {
    Path file = folder.resolve("gain.safetensors");
    assertThat(Examples.printedBy(() -> Gain.main(new String[] {file.toString()})))
        .startsWith("exact: true")
        .isEqualTo(Examples.shownIn("own-transform.md"));
    assertThat(Safetensors.read(file).tensors())
        .containsKeys("layers.1.gain", "optimizer.mean.layers.1.gain");
  }
}
