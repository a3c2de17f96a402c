package dev.lra.data.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The hash by which data is known. */
public final class Sha256 {
  private Sha256() {}

  /** Bytes that are made as they are written. */
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static MessageDigest start() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  /** Returns the hash of a source as it is stored, in hex. */
  public static String of(Source source) {
    try (InputStream in = source.opener().open()) {
      return of(in::transferTo);
    } catch (IOException e) {
      throw Refusal.unreadable(source.name(), e);
    }
  }

  public static String of(Content content) throws IOException {
    MessageDigest digest = start();
    content.writeTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return HexFormat.of().formatHex(digest.digest());
  }
}
