package dev.lra.data.source;

import dev.lra.data.DataException;
import dev.lra.data.message.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a file is, told from its first bytes and never from its name. */
public enum Format {
  IDX("an IDX file"),
  NUMPY("a NumPy array"),
  TEXT("text"),
  PICTURE("a picture"),
  ZIP("a zip archive", "unpack it first"),
  EMPTY("empty (0 bytes)", "copy or fetch it again"),
  WEB_PAGE("a web page", "fetch it again from the address of the file itself"),
  LFS_POINTER("a Git LFS pointer", "fetch the file itself with 'git lfs pull'"),
  ARCHIVE("a tar, bzip2, xz, zstd, 7z or rar archive", "unpack it first"),
  PICKLE("a Python pickle, which could run code", "save the arrays with numpy.savez"),
  WORKBOOK("a spreadsheet workbook", "save the sheet as CSV"),
  UNKNOWN("binary data of an unknown format, or UTF-16 without a byte-order mark");

  /** How many bytes {@link #of} wants to see. */
  public static final int HEAD = 512;

  private static final String IDX_TYPES = "\10\11\13\14\15\16";

  private static final int FIRST_ZIP_NAME = 30;

  /** PNG, JPEG, GIF, TIFF and BMP; and WebP, HEIC and AVIF, which need a plug-in of ImageIO. */
  private static final Pattern PICTURE_START =
      Pattern.compile(
          "(?s)\211PNG|\377\330\377|GIF8[79]a|II\\*\0|MM\0\\*|BM....\0\0\0\0"
              + "|RIFF....WEBP|\0\0..ftyp(hei|mif1|avif)");

  /** A byte-order mark of UTF-16 or UTF-32, or no control character that binary files have. */
  private static final Pattern TEXT_START =
      Pattern.compile("\377\376|(\0\0)?\376\377|[^\0-\6]*+\\z");

  private final String description;
  private final String remedy;

  Format(String description) {
    this(description, "check the path");
  }

  Format(String description, String remedy) {
    this.description = description;
    this.remedy = remedy;
  }

  public static Format of(byte[] head) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    if (head.length == 0) {
      return EMPTY;
    } else if (head.length > 2 && start.startsWith("\0\0") && IDX_TYPES.indexOf(head[2]) >= 0) {
      return IDX;
    } else if (start.startsWith("\223NUMPY")) {
      return NUMPY;
    } else if (PICTURE_START.matcher(start).lookingAt()) {
      return PICTURE;
    } else if (startsWith(start, "PK\3\4", "PK\5\6")) {
      return isWorkbook(start) ? WORKBOOK : ZIP;
    }
    return foreign(start);
  }

  public boolean isArray() {
    return this == IDX || this == NUMPY;
  }

  public boolean isTable() {
    return this == TEXT || this == WORKBOOK;
  }

  public String description() {
    return description;
  }

  /** Returns the error for a file of this format where {@code wanted} was expected. */
  public DataException refusal(Object file, String wanted) {
    return Refusal.of("%s is %s, not %s; %s.", file, description, wanted, remedy);
  }

  private static Format foreign(String start) {
    String words = start.replaceFirst("^\357\273\277", "").strip().toLowerCase(Locale.ROOT);
    if (startsWith(words, "<!doctype html", "<html", "<head>", "<body", "<?xml", "<!--")) {
      return WEB_PAGE;
    } else if (start.startsWith("version https://git-lfs")) {
      return LFS_POINTER;
    } else if (start.startsWith("ustar", 257)
        || start.startsWith("1AY&SY", 4)
        || startsWith(start, "\3757zXZ", "(\265/\375", "7z\274\257", "Rar!\32")) {
      return ARCHIVE;
    } else if (startsWith(start, "\200\2", "\200\3", "\200\4", "\200\5")) {
      return PICKLE;
    } else if (start.startsWith("\320\317\21\340")) {
      return WORKBOOK;
    }
    return TEXT_START.matcher(start).lookingAt() ? TEXT : UNKNOWN;
  }

  private static boolean isWorkbook(String start) {
    return start.startsWith("[Content_Types].xml", FIRST_ZIP_NAME)
        || start.startsWith("mimetypeapplication/vnd.oasis.opendocument.spread", FIRST_ZIP_NAME);
  }

  private static boolean startsWith(String text, String... prefixes) {
    return Stream.of(prefixes).anyMatch(text::startsWith);
  }
}
