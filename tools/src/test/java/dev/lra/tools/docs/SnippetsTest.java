package dev.lra.tools.docs;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every block of Java is an excerpt of the source, or statements that compile and run. */
class SnippetsTest {
  private static final List<String> SOURCES =
      Sources.FILES.stream().map(ManualPage::textOf).map(ManualPage::unindented).toList();

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("dev.lra.tools.docs.ManualPage#all")
  void everySnippetIsAnExcerptOrRuns(ManualPage page) throws Exception {
    for (ManualPage.Block block : page.blocks()) {
      String lines = ManualPage.unindented(block.text());
      if (block.kind().equals("java") && SOURCES.stream().noneMatch(s -> s.contains(lines))) {
        new Programs(page, folder).runSnippet(block.text());
      }
    }
  }

  @Test
  void aStaleExcerptAndASnippetThatThrowsAreFound() {
    ManualPage stale =
        ManualPage.of("```java\nElementwise.clip(displacement, settings.c1());\n```");
    assertThatThrownBy(() -> everySnippetIsAnExcerptOrRuns(stale))
        .hasMessageContaining("does not compile");
    ManualPage throwing = ManualPage.of("```java\nnew Units(0, Activation.TANH);\n```");
    assertThatThrownBy(() -> everySnippetIsAnExcerptOrRuns(throwing))
        .hasRootCauseInstanceOf(IllegalArgumentException.class);
  }
}
