package dev.lra.data;

import static dev.lra.data.Fixtures.assertRefused;
import static dev.lra.data.Images.encode;
import static dev.lra.data.Images.exif;
import static dev.lra.data.Images.grey;
import static dev.lra.data.Images.image;
import static dev.lra.data.Images.png;
import static dev.lra.data.Images.withChunk;
import static dev.lra.data.Images.withSegment;
import static dev.lra.data.White.BYTE;
import static dev.lra.data.White.SIXTEEN_BITS;
import static java.awt.image.BufferedImage.TYPE_3BYTE_BGR;
import static java.awt.image.BufferedImage.TYPE_INT_ARGB;
import static java.awt.image.BufferedImage.TYPE_USHORT_GRAY;
import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lra.data.picture.Picture;
import dev.lra.data.source.Format;
import dev.lra.data.source.Source;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterInputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PictureTest {
  private static final int[] COLOURS = {200, 10, 30, 0, 90, 250};

  @ParameterizedTest
  @ValueSource(strings = {"png", "bmp", "tiff", "gif"})
  void everyLosslessFormatGivesRedGreenAndBlueInThatOrder(String format) {
    byte[] file = encode(image(TYPE_3BYTE_BGR, 1, 2, COLOURS), format);
    assertThat(Format.of(file)).isEqualTo(Format.PICTURE);
    assertThat(values(read(file))).containsExactly(200, 10, 30, 0, 90, 250);
    assertThat(values(read(encode(grey(1, 3, 1, 50, 128), format)))).containsExactly(1, 50, 128);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_INT_RGB,
        BufferedImage.TYPE_INT_BGR,
        BufferedImage.TYPE_INT_ARGB_PRE,
        BufferedImage.TYPE_4BYTE_ABGR,
        BufferedImage.TYPE_4BYTE_ABGR_PRE
      })
  void imageInMemoryGivesTheSameWhateverItsType(int type) {
    BufferedImage image = new BufferedImage(3, 1, type);
    image.setRGB(0, 0, 3, 1, new int[] {0, 0xFFC80A1E, 0xFFFFFF00}, 0, 3);
    assertThat(values(Picture.of("image", image.getSubimage(1, 0, 2, 1))))
        .containsExactly(200, 10, 30, 255, 255, 0);
  }

  @Test
  void sixteenBitsAreKeptOrRounded() {
    Picture picture = read(png(image(TYPE_USHORT_GRAY, 1, 3, 128, 129, 61423)));
    assertThat(picture.depth()).isEqualTo(SIXTEEN_BITS);
    assertThat(values(picture)).containsExactly(128, 129, 61423);
    assertThat(picture.row(picture.shape(), BYTE)).containsExactly(0, 1, 239);
    assertThat(read(png(grey(1, 1, 255))).row(new ImageShape(1, 1, 1), SIXTEEN_BITS))
        .containsExactly(65535);

    BufferedImage colour = ofType(DataBuffer.TYPE_USHORT);
    colour.getRaster().setPixel(0, 0, new int[] {1, 300, 65000});
    assertThat(values(read(png(colour)))).containsExactly(1, 300, 65000);
  }

  @Test
  void greyAndColourAreMadeOfEachOther() {
    assertThat(read(png(image(TYPE_3BYTE_BGR, 1, 2, COLOURS))).row(new ImageShape(1, 2, 1), BYTE))
        .containsExactly(69, 81);
    Picture grey = read(png(image(TYPE_3BYTE_BGR, 1, 2, 7, 7, 7, 9, 9, 9)));
    assertThat(grey.shape().channels()).isEqualTo(1);
    assertThat(grey.row(new ImageShape(1, 2, 3), BYTE)).containsExactly(7, 7, 7, 9, 9, 9);
  }

  @Test
  void lightDrawingLiesOnBlackAndDarkDrawingOnWhite() {
    assertThat(values(read(png(image(TYPE_INT_ARGB, 1, 2, 9, 9, 9, 0, 200, 200, 200, 51)))))
        .containsExactly(0, 40);
    assertThat(values(read(png(image(TYPE_INT_ARGB, 1, 2, 250, 9, 9, 0, 5, 5, 5, 51)))))
        .containsExactly(255, 205);
    assertThat(values(read(withChunk(png(grey(1, 2, 7, 9)), "tRNS", new byte[] {0, 7}))))
        .containsExactly(255, 9);
    BufferedImage premultiplied = image(BufferedImage.TYPE_4BYTE_ABGR_PRE, 1, 1, 40, 40, 40, 51);
    assertThat(values(Picture.of("image", premultiplied))).containsExactly(40);
  }

  /** The stored picture has the lines 1 2 3 and 4 5 6, in blocks that JPEG keeps exactly. */
  @ParameterizedTest
  @CsvSource({
    "1,2,123456",
    "2,2,321654",
    "3,2,654321",
    "4,2,456123",
    "5,3,142536",
    "6,3,415263",
    "7,3,635241",
    "8,3,362514",
    "9,2,123456"
  })
  void exifTurnsThePictureUpright(int orientation, int lines, String order) {
    int[] samples = new int[16 * 24];
    Arrays.setAll(samples, i -> 32 * (1 + i / 24 / 8 * 3 + i % 24 / 8));
    BufferedImage stored = grey(16, 24, samples);
    byte[] jpeg =
        withSegment(encode(stored, "jpeg"), 0xE1, "Exif\0\0", exif(orientation, LITTLE_ENDIAN));
    byte[] afterXmp = withSegment(jpeg, 0xE1, "http://ns.adobe.com/xap/1.0/\0", new byte[9]);
    byte[] png = withChunk(png(stored), "eXIf", exif(orientation, BIG_ENDIAN));
    for (byte[] file : new byte[][] {jpeg, afterXmp, png}) {
      Picture picture = read(file);
      assertThat(picture.shape().height()).isEqualTo(8 * lines);
      float[] blocks = picture.row(new ImageShape(lines, 6 / lines, 1), BYTE);
      for (int i = 0; i < 6; i++) {
        assertThat(blocks[i]).isEqualTo(32f * (order.charAt(i) - '0'));
      }
    }
  }

  /** Both store an orange of (255, 128, 0), under a black ink that lets 80% through. */
  @ParameterizedTest
  @CsvSource({"0,255,128,0", "2,104,213,54"})
  void jpegInPrintingInksBecomesRgb(byte transform, int first, int second, int third)
      throws IOException {
    WritableRaster inks = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 1, 1, 4, null);
    inks.setPixel(0, 0, new int[] {first, second, third, 204});
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
      writer.setOutput(out);
      writer.write(new IIOImage(inks, null, null));
    }
    byte[] adobe = {0, 100, 0, 0, 0, 0, transform};
    assertThat(values(read(withSegment(bytes.toByteArray(), 0xEE, "Adobe", adobe))))
        .containsExactly(new float[] {204, 102, 0}, within(2f));
    assertRefused(() -> read(bytes.toByteArray()), "four channels", "RGB");
  }

  @Property(seed = "1", tries = 200)
  void shrinkingAveragesTheAreaThatEachPixelCovers(
      @ForAll @IntRange(min = 1, max = 5) int height,
      @ForAll @IntRange(min = 1, max = 5) int width,
      @ForAll @IntRange(max = 7) int extra) {
    int oldHeight = height + extra;
    int oldWidth = width + 7 - extra;
    int[] old = new Random(extra).ints(3L * oldHeight * oldWidth, 0, 256).toArray();
    float[] row =
        Picture.of("image", image(TYPE_3BYTE_BGR, oldHeight, oldWidth, old))
            .row(new ImageShape(height, width, 3), BYTE);

    // On a grid that is fine enough, each cell lies in one old pixel and in one new one.
    double[] means = new double[row.length];
    for (int y = 0; y < height * oldHeight; y++) {
      for (int x = 0; x < width * oldWidth; x++) {
        for (int c = 0; c < 3; c++) {
          means[(y / oldHeight * width + x / oldWidth) * 3 + c] +=
              old[(y / height * oldWidth + x / width) * 3 + c] / (double) (oldHeight * oldWidth);
        }
      }
    }
    for (int i = 0; i < row.length; i++) {
      assertThat((double) row[i]).isCloseTo(means[i], within(0.5 + 1e-9));
    }
  }

  @Test
  void growingInterpolatesBetweenCentres() {
    assertThat(read(png(grey(2, 2, 0, 100, 40, 140))).row(new ImageShape(1, 4, 1), BYTE))
        .containsExactly(20, 45, 95, 120);
    assertThat(read(png(grey(2, 1, 0, 100))).row(new ImageShape(3, 2, 1), BYTE))
        .containsExactly(0, 0, 50, 50, 100, 100);
  }

  @Test
  void sizeInTheHeaderIsRefusedBeforeDecoding() {
    byte[] huge = ByteBuffer.wrap(png(grey(1, 1, 0))).putInt(16, 20_000).putInt(20, 30_000).array();
    assertRefused(() -> read(huge), "30000x20000", "250,000,000 pixels");
  }

  @Test
  void whatCannotBeReadIsRefusedWithItsCause() {
    assertRefused(() -> read("RIFF\0\0\0\0WEBPVP8 ".getBytes(ISO_8859_1)), "WebP", "convert");
    assertRefused(() -> read("<html>Not found".getBytes(ISO_8859_1)), "a web page");
    assertRefused(() -> read(new byte[0]), "empty");
    assertRefused(() -> read(encode(ofType(DataBuffer.TYPE_FLOAT), "tiff")), "32-bit");
    for (String format : new String[] {"png", "jpeg", "gif", "bmp", "tiff"}) {
      byte[] file = encode(grey(64, 64, new Random(1).ints(4096, 0, 256).toArray()), format);
      assertRefused(() -> read(Arrays.copyOf(file, file.length * 3 / 4)), "picture is");
    }
  }

  private static BufferedImage ofType(int dataType) {
    ColorSpace rgb = ColorSpace.getInstance(ColorSpace.CS_sRGB);
    int[] offsets = {0, 1, 2};
    return ImageTypeSpecifier.createInterleaved(rgb, offsets, dataType, false, false)
        .createBufferedImage(1, 1);
  }

  private static Picture read(byte[] file) {
    return Picture.read(Source.of("picture", file));
  }

  private static float[] values(Picture picture) {
    return picture.row(picture.shape(), picture.depth());
  }

  @Test
  void tiffInLumaAndChromaGivesRgb() {
    // ITU-T T.871 turns these into (200, 10, 30).
    byte[] file =
        Images.tiff(
            1,
            new byte[] {69, 106, (byte) 221},
            new int[] {258, 8, 8, 8},
            new int[] {262, 6},
            new int[] {277, 3},
            new int[] {530, 1, 1});
    assertThat(values(read(file))).containsExactly(new float[] {200, 10, 30}, within(1f));
  }

  @Test
  void tiffOfSixteenBitDifferencesIsAddedUp() throws IOException {
    byte[] strip =
        deflated(
            ByteBuffer.allocate(6)
                .putChar((char) 1000)
                .putChar((char) 60_000)
                .putShort((short) -5)
                .array());
    byte[] file =
        Images.tiff(
            3,
            strip,
            new int[] {258, 16},
            new int[] {259, 8},
            new int[] {262, 1},
            new int[] {317, 2});
    assertThat(values(read(file))).containsExactly(1000, 61_000, 60_995);
  }

  /** Linear light of 55 and 128 in 255 is 128 and 188 in sRGB. */
  @Test
  void profileGivesTheSameColoursInEveryFormat() throws IOException {
    ICC_ColorSpace linear = (ICC_ColorSpace) ColorSpace.getInstance(ColorSpace.CS_LINEAR_RGB);
    byte[] profile = linear.getProfile().getData();
    BufferedImage stored = image(TYPE_3BYTE_BGR, 1, 1, 55, 128, 55);
    BufferedImage tagged =
        ImageTypeSpecifier.createInterleaved(
                new ICC_ColorSpace(ICC_Profile.getInstance(profile)),
                new int[] {0, 1, 2},
                DataBuffer.TYPE_BYTE,
                false,
                false)
            .createBufferedImage(1, 1);
    tagged.setData(stored.getRaster());
    List<Picture> pictures =
        List.of(
            read(withProfile(stored, profile)),
            read(withSegment(encode(stored, "jpeg"), 0xE2, "ICC_PROFILE\0\1\1", profile)),
            read(encode(tagged, "tiff")),
            Picture.of("image", tagged));
    assertThat(pictures)
        .allSatisfy(
            picture ->
                assertThat(values(picture))
                    .containsExactly(new float[] {128, 188, 128}, within(2f)));
    assertThat(
            values(
                read(withProfile(stored, ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData()))))
        .containsExactly(55, 128, 55);
  }

  private static byte[] withProfile(BufferedImage image, byte[] profile) throws IOException {
    byte[] packed = deflated(profile);
    return withChunk(
        png(image),
        "iCCP",
        ByteBuffer.allocate(3 + packed.length).put(new byte[] {'p', 0, 0}).put(packed).array());
  }

  private static byte[] deflated(byte[] bytes) throws IOException {
    return new DeflaterInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
  }
}
