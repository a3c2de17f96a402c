package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Fixtures.put;
import static dev.lra.data.Fixtures.zip;
import static dev.lra.data.Images.grey;
import static dev.lra.data.Images.image;
import static dev.lra.data.Images.png;
import static org.assertj.core.api.Assertions.assertThat;

import dev.lra.data.content.Content;
import dev.lra.data.content.Request;
import dev.lra.data.content.Table;
import dev.lra.data.picture.FoundPictures;
import dev.lra.data.picture.PictureReader;
import dev.lra.data.search.Cifar;
import dev.lra.data.search.Folder;
import dev.lra.data.search.PictureFolder;
import dev.lra.data.source.Source;
import dev.lra.numeric.Sentence;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PictureFolderTest {
  private static final byte[] DOT = png(grey(2, 2, 7));
  private static final List<String> LITTER =
      List.of(".DS_Store", "Thumbs.db", "._1.png", ".ipynb_checkpoints/1.png", "__MACOSX/a/1.png");

  private final List<Sentence> notes = new ArrayList<>();

  @TempDir Path temporary;

  /** Each word is a folder with one picture. The labels are those of training, then of the test. */
  @ParameterizedTest
  @CsvSource({
    "elm ash ash/may/1,                                     ash ash elm,      '', ''",
    "set/images/elm set/images/ash,                         ash elm,          '', ''",
    "Train/elm Train/ash TEST/elm,                          ash elm,          elm, ''",
    "seg_train/seg_train/a seg_train/seg_train/b seg_test/b, a b,             b,  ''",
    "train/a train/b test,                                  a b,              '', ''",
    "train/a train/b valid/a test/a,                        a b,              a,  valid is not used",
    "train/a train/b samples,                               a b,              '', outside the folders",
    "test/a test/b,                                         a b,              '', no training folder",
    "car train plane,                                       car plane train,  '', ''",
    "car/red train/red,                                     car train,        '', ''",
    "ash elm .,                                             ash elm,          '', in no folder of a class",
    "set/ash set/elm .,                                     ash elm,          '', in no folder of a class",
    "ash,                                                   ash,              '', ''",
    ".,                                                     '',               '', ''"
  })
  void foldersGiveClassesAndSplitsAlsoInAZip(String folders, String train, String test, String note)
      throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String folder : folders.split(" ")) {
      files.put(folder + "/1.PNG", DOT);
      LITTER.forEach(name -> files.put(folder + "/" + name, new byte[4]));
    }
    for (String name : files.keySet()) {
      put(temporary, "root/" + name, files.get(name));
    }
    Path zip = put(temporary, "root.zip", zip(files));
    for (PictureFolder found :
        List.of(
            find(),
            PictureFolder.find(Folder.of(zip.toString(), Source.entries(zip))).orElseThrow())) {
      assertThat(labels(found.train())).isEqualTo(train);
      assertThat(found.test().map(PictureFolderTest::labels).orElse("")).isEqualTo(test);
      assertThat(found.notes().list())
          .map(Sentence::toString)
          .hasSize(note.isEmpty() ? 0 : 1)
          .allMatch(n -> n.contains(note));
    }
  }

  @Test
  void otherFilesAreLeftOutWithANoteAndALoopOfLinksEnds() throws IOException {
    Path root = putPicture("ash/1.png", DOT).getParent().getParent();
    put(root, "ash/notes.txt", "seen in May");
    Files.createSymbolicLink(root.resolve("ash/again"), root);
    assertThat(labels(find().train())).isEqualTo("ash");
    assertThat(find().notes().list()).singleElement().asString().contains("notes.txt");
  }

  @Test
  void twoFoldersForTrainingAreNotMixed() throws IOException {
    putPicture("train_images/a/1.png", DOT);
    putPicture("train_masks/a/1.png", DOT);
    assertRefused(this::find, "train_images", "train_masks");
  }

  @Test
  void rowsKeepTheOrderOfTheNamesAndTurnToColourWhenOneHasIt() throws IOException {
    for (int i = 199; i >= 0; i--) {
      BufferedImage colour = image(BufferedImage.TYPE_INT_RGB, 1, 2, i, 0, 1);
      putPicture("a/" + (1000 + i) + ".png", png(i == 150 ? colour : grey(1, 2, i)));
    }
    List<Double> progress = new ArrayList<>();
    Table table =
        new PictureReader(find().train(), Request.of(Hints.NONE, Optional.empty()))
            .read((origin, share) -> progress.add(share))
            .table();
    assertThat(table.columns()).isEqualTo(6);
    assertThat(table.holdsBytes()).isTrue();
    for (int row = 0; row < 200; row++) {
      assertThat(table.get(row, 3)).isEqualTo(row);
      assertThat(table.get(row, 5)).isEqualTo(row == 150 ? 1 : row);
    }
    assertThat(progress).isSorted().hasSizeGreaterThan(1).endsWith(1.0);
  }

  @Test
  void mixedSizesNeedASize() throws IOException {
    putPicture("a/1.png", DOT);
    putPicture("b/1.png", png(grey(4, 6, 10, 20, 30)));
    assertRefused(() -> read(find().train()), "is 2x2", "is 4x6", "Hints.withSize");
    Content rows = read(find().train(), 2, 2);
    assertThat(rows.table().get(1, 3)).isEqualTo(20);
    assertThat(notes).singleElement().asString().contains("Resized to 2x2", "1.png");
    assertRefused(() -> read(find().train(), 5000, 5000), "limit", "Hints.withSize");
  }

  @Test
  void firstPictureSettlesTheDepth() throws IOException {
    putPicture("a/1.png", png(image(BufferedImage.TYPE_USHORT_GRAY, 2, 2, 4095)));
    putPicture("a/2.png", DOT);
    Content rows = read(find().train());
    assertThat(rows.table().get(0, 0)).isEqualTo(4095);
    assertThat(rows.table().get(1, 0)).isEqualTo(7 * 257);
    assertThat(notes).singleElement().asString().contains("white is 65535", "2.png");
  }

  @ParameterizedTest
  @CsvSource({"tiff", "gif"})
  void furtherPagesAreLeftOutWithANote(String format) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      writer.writeToSequence(new IIOImage(grey(2, 2, 1), null, null), null);
      writer.writeToSequence(new IIOImage(grey(2, 2, 2), null, null), null);
      writer.endWriteSequence();
    }
    putPicture("stack." + format, bytes.toByteArray());
    putPicture("single." + format, Images.encode(grey(2, 2, 1), format));
    read(find().train());
    assertThat(notes)
        .singleElement()
        .asString()
        .contains("first page")
        .endsWith("stack." + format + ".");
  }

  @Test
  void allBrokenFilesAreNamedAtOnce() throws IOException {
    putPicture("a/empty.jpg", new byte[0]);
    putPicture("a/good.png", DOT);
    putPicture("b/phone.heic", new byte[] {1, 2, 3});
    assertRefused(() -> read(find().train()), "2 pictures", "empty.jpg is empty", "phone.heic");
  }

  @Test
  void filesAndFoldersToPredictKeepTheirNames() throws IOException {
    Path last = putPicture("z.png", DOT);
    Path deep = putPicture("new/deep/b.png", DOT);
    Path first = putPicture("new/a.png", DOT);
    Content rows = read(PictureFolder.unlabelled(List.of(last, first.getParent())));
    assertThat(rows.names().ids())
        .containsExactly(last.toString(), first.toString(), deep.toString());
    assertThat(rows.labels()).isEmpty();
  }

  @Test
  void batchesOfCifarGivePixelsSideBySideAndNamedClasses() throws IOException {
    putPicture("bin/data_batch_2.bin", batch(2));
    putPicture("bin/data_batch_1.bin", batch(1, 0));
    Path test = putPicture("bin/test_batch.bin", batch(1));
    assertThat(labels(find().train())).isEqualTo("1 0 2");
    assertThat(find().notes().list()).singleElement().asString().contains("2 of CIFAR-10's five");

    put(test.getParent(), "batches.meta.txt", "airplane\r\nautomobile\r\nbird\r\n\r\n");
    assertThat(labels(find().train())).isEqualTo("automobile airplane bird");
    assertThat(labels(find().test().orElseThrow())).isEqualTo(labels(Cifar.of(test)));
    Table table = read(Cifar.of(test)).table();
    int pixel = 3 * (5 * 32 + 2);
    assertThat(IntStream.range(pixel, pixel + 4).map(c -> (int) table.get(0, c)))
        .containsExactly(200, 201, 202, 0);

    Files.write(test, batch(3));
    assertRefused(() -> labels(Cifar.of(test)), "label 3 in record 1");
    Files.write(test, new byte[3072]);
    assertRefused(this::find, "test_batch.bin is cut off");
  }

  /** Returns black pictures with one bright pixel, in line 5 and column 2. */
  private static byte[] batch(int... labels) {
    byte[] bytes = new byte[3073 * labels.length];
    for (int record = 0; record < labels.length; record++) {
      bytes[3073 * record] = (byte) labels[record];
      for (int plane = 0; plane < 3; plane++) {
        bytes[3073 * record + 1 + 1024 * plane + 5 * 32 + 2] = (byte) (200 + plane);
      }
    }
    return bytes;
  }

  private Path putPicture(String name, byte[] file) throws IOException {
    return put(temporary, "root/" + name, file);
  }

  private PictureFolder find() {
    return PictureFolder.find(Folder.of(temporary.resolve("root"))).orElseThrow();
  }

  private static Content read(
      FoundPictures pictures, Optional<ImageShape> size, List<Sentence> notes) {
    Hints hints = size.map(s -> Hints.NONE.withSize(s.height(), s.width())).orElse(Hints.NONE);
    Request request = Request.of(hints, Optional.empty());
    Content rows = new PictureReader(pictures, request).read((origin, share) -> {});
    notes.addAll(request.notes().list());
    return rows;
  }

  private Content read(FoundPictures pictures) {
    return read(pictures, Optional.empty(), notes);
  }

  private Content read(FoundPictures pictures, int height, int width) {
    return read(pictures, Optional.of(new ImageShape(height, width, 1)), notes);
  }

  private static String labels(FoundPictures pictures) {
    Examples rows = new Examples(read(pictures, Optional.empty(), new ArrayList<>()));
    return rows.hasLabels() ? String.join(" ", Fixtures.labels(rows)) : "";
  }
}
