package dev.lra.data.io;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;

/** The files that lie in the jar. */
public final class Resources {
  private Resources() {}

  public static byte[] read(String name) {
    try (InputStream in = Resources.class.getResourceAsStream("/dev/lra/data/" + name)) {
      if (in == null) {
        throw new FileNotFoundException("the jar lacks it");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw Refusal.unreadable(name, e);
    }
  }
}
