package dev.lra.data;

import static dev.lra.data.Fixtures.IMAGES;
import static dev.lra.data.Fixtures.idx;
import static dev.lra.data.Fixtures.npy;
import static dev.lra.data.Fixtures.safetensors;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.lra.data.content.Content;
import dev.lra.data.content.Request;
import dev.lra.data.message.Notes;
import dev.lra.data.picture.Picture;
import dev.lra.data.search.Layout;
import dev.lra.data.sheet.Sheets;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import dev.lra.numeric.NamedTensors;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Jazzer's target, and that of {@link ParserPropertiesTest}: any bytes give data or a {@link
 * DataException}. Whatever else is thrown is a finding.
 *
 * <p>To fuzz one parser, name idx, numpy, safetensors, csv, schema, arff, ts, xlsx or picture:
 *
 * <pre>mvn -Dquick -pl data-io -am test-compile -Dfuzz=idx -Dfuzz.seconds=60</pre>
 */
public final class Fuzzer {
  /** The name of every file, which no sentence holds by chance. */
  static final String NAME = "fuzzed-file";

  private static final byte[] JPEG = Images.encode(Images.grey(2, 3, 1), "jpeg");
  private static final byte[] MIXED =
      ("id,day,site,mass,cost,label\n7,1.2.2024,n,1.5,$2,x\n8,2024-02-02 10:00,S,NA,3%,y\n"
              + "9,3 Feb 24,,4,1e1,X.\n10,4.2.2024,s,2,5,\n")
          .getBytes(UTF_8);
  private static Parser chosen = Parser.IDX;

  private Fuzzer() {}

  /** A parser, with a valid file to start from. */
  enum Parser {
    IDX,
    NUMPY,
    SAFETENSORS,
    CSV,
    SCHEMA,
    ARFF,
    TS,
    XLSX,
    PICTURE;

    byte[] valid() {
      return switch (this) {
        case IDX -> idx(0x0B, Arrays.copyOf(IMAGES, 24), 3, 2, 2);
        case NUMPY -> npy("<i2", true, "3, 2, 2", Arrays.copyOf(IMAGES, 24));
        case SAFETENSORS ->
            safetensors(
                "{'__metadata__':{'a':'b'},'t':{'dtype':'F32','shape':[2,1],'data_offsets':[0,8]},"
                    + "'u':{'dtype':'F16','shape':[2],'data_offsets':[8,12]}}",
                new byte[12]);
        case CSV -> "Title\n,a,b,c\n0,1.5,\"2\",x\n1,-3,4e1,y\n2,5,6,x\n".getBytes(UTF_8);
        case SCHEMA -> MIXED;
        case ARFF ->
            ("%c\n@relation r\n@attribute a real\n@attribute 'b c' {x,'y\\'z'}\n"
                    + "@attribute d date yyyy-MM\n@data\n1.5,x,2024-02,{2}\n{0 ?,1 x}\n")
                .getBytes(UTF_8);
        case TS ->
            "#c\n@timeStamps true\n@classLabel true a 2\n@data\n(0:0,1.5),(0:1,?):(0:0,2),(0:1,3):a\n"
                .getBytes(UTF_8);
        case XLSX ->
            ("<row r='1'><c r='B1' t='s'><v>0</v></c><c s='1'><v>45351.5</v></c></row>"
                    + "<row><c t='b'><f>1</f><v>1</v></c><c><v>1E-3</v></c></row>")
                .getBytes(UTF_8);
        case PICTURE ->
            Images.withChunk(
                Images.png(Images.grey(2, 3, 1, 2)), "eXIf", Images.exif(6, ByteOrder.BIG_ENDIAN));
      };
    }

    /** Returns the refusals of each way to read the bytes. */
    List<String> read(byte[] bytes) {
      Source source = Source.of(NAME, bytes);
      PartReader reader = new PartReader(Request.of(Hints.NONE, Optional.empty()));
      List<Runnable> ways =
          switch (this) {
            case SAFETENSORS -> List.of(() -> Safetensors.read(source));
            case SCHEMA -> bySchema(bytes, () -> readSchema(bytes));
            case ARFF -> bySchema(bytes, () -> Sheets.arff(source).read(row -> true));
            case XLSX -> List.of(() -> readWorkbook(bytes), () -> readWorkbook(withRows(bytes)));
            case PICTURE -> List.of(() -> readPicture(bytes), () -> readPicture(withExif(bytes)));
            default ->
                List.of(
                    () ->
                        new Examples(reader.read(new Layout.Part(source, Optional.empty())))
                            .contentHash(),
                    () -> reader.labels(source, 3),
                    () -> Series.read(source, Hints.NONE, List.of()));
          };
      List<String> refusals = new ArrayList<>();
      for (Runnable way : ways) {
        try {
          way.run();
        } catch (DataException e) {
          refusals.add(e.getMessage());
        }
      }
      return refusals;
    }
  }

  /** Trains on the bytes and reads the valid table by their schema, and the other way round. */
  private static List<Runnable> bySchema(byte[] bytes, Runnable other) {
    return List.of(
        other,
        () -> apply(fit(MIXED, Hints.NONE), bytes),
        () -> apply(fit(bytes, Hints.NONE), MIXED),
        () -> apply(fit(bytes, Hints.NONE.withTask(Goal.REGRESS)), bytes),
        () -> Series.read(Source.of(NAME, bytes), Hints.NONE, List.of("cost")));
  }

  /** Takes the bytes as edits of a stored schema. */
  private static void readSchema(byte[] edits) {
    NamedTensors stored = fit(MIXED, Hints.NONE).toTensors();
    byte[] json = stored.text("input.schema").getBytes(UTF_8);
    for (int i = 0; i + 1 < Math.min(edits.length, 6); i += 2) {
      json[(5 * (edits[i] & 0xFF) + edits.length) % json.length] = edits[i + 1];
    }
    Map<String, String> damaged = Map.of("input.schema", new String(json, UTF_8));
    apply(Encoding.from(stored.with(new NamedTensors(Map.of(), damaged))), MIXED);
  }

  private static Encoding fit(byte[] table, Hints hints) {

    Request request = Request.of(hints, Optional.empty());
    Examples rows = Loader.alone(content(table, request), request).train();
    return Encoding.from(
        Encoding.fit(
                rows, Optional.empty(), IntStream.range(0, rows.size()).toArray(), Scaling.AUTO)
            .toTensors());
  }

  private static void apply(Encoding model, byte[] table) {
    Hints hints = Hints.NONE.withTask(model.task());
    Examples rows = new Examples(content(table, Request.of(hints, Optional.of(model.expected))));
    model.check(rows);
    for (float input : model.features(rows, 0, rows.size()).toArray()) {
      if (!Float.isFinite(input)) {
        throw new AssertionError("An input is " + input);
      }
    }
    model.rows(rows.labelled(new Notes()));
  }

  private static Content content(byte[] table, Request request) {
    return new PartReader(request).read(new Layout.Part(Source.of(NAME, table), Optional.empty()));
  }

  /** Packs the bytes as a worksheet's rows, since an edited zip seldom gets past its checksums. */
  private static byte[] withRows(byte[] xml) {
    return new Workbooks()
        .strings("<si><t>ash</t></si>")
        .format("22")
        .sheet("s", new String(xml, UTF_8))
        .bytes();
  }

  private static byte[] withExif(byte[] exif) {
    return Images.withSegment(JPEG, 0xE1, "Exif\0\0", exif);
  }

  private static void readWorkbook(byte[] bytes) {
    Source source = Source.of(NAME, bytes);
    if (Input.formatOf(source) == Format.WORKBOOK) {
      Sheets.workbook(source, Optional.empty()).read(row -> true);
    }
  }

  private static void readPicture(byte[] bytes) {
    Picture.read(Source.of(NAME, bytes)).row(new ImageShape(2, 2, 3), White.BYTE);
  }

  public static void fuzzerInitialize(String[] arguments) {
    chosen = Parser.valueOf(arguments[0].toUpperCase(Locale.ROOT));
    chosen.read(chosen.valid()); // Classes are instrumented as they load, which is no slow input.
  }

  /** Reads the bytes as they are, and as edits of a valid file, which get past its first checks. */
  public static void fuzzerTestOneInput(byte[] bytes) {
    chosen.read(bytes);
    chosen.read(edited(chosen.valid(), bytes));
  }

  /** Applies edits of three bytes each: whether to replace, insert or delete; where; and what. */
  static byte[] edited(byte[] file, byte[] edits) {
    StringBuilder text = new StringBuilder(new String(file, ISO_8859_1));
    for (int i = 0; i + 2 < edits.length && !text.isEmpty(); i += 3) {
      int at = (edits[i + 1] & 0xFF) % text.length();
      char value = (char) (edits[i + 2] & 0xFF);
      switch (edits[i] & 3) {
        case 0 -> text.insert(at, value);
        case 1 -> text.deleteCharAt(at);
        default -> text.setCharAt(at, value);
      }
    }
    return text.toString().getBytes(ISO_8859_1);
  }
}
