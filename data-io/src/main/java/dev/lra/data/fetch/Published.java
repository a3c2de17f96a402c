package dev.lra.data.fetch;

import dev.lra.data.DataException;
import dev.lra.data.Sha256;
import dev.lra.data.format.ArrayFile;
import dev.lra.data.io.Format;
import dev.lra.data.io.Input;
import dev.lra.data.io.Refusal;
import dev.lra.data.io.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** A file as its authors serve it. Its unpacked hash lets a recompressed copy be known too. */
public record Published(String name, long size, String sha256, String unpackedSha256) {
  public boolean isExactly(Source source) {
    try (InputStream in = source.opener().open()) {
      return source.size() == size && Sha256.of(in).equals(sha256);
    } catch (IOException e) {
      throw Refusal.unreadable(source.name(), e);
    }
  }

  /** Returns what is wrong with a copy of this file, if anything is. */
  public Optional<String> fault(Source copy) {
    if (isExactly(copy)) {
      return Optional.empty();
    }
    try (Input input = Input.open(copy);
        Input again = Input.open(copy)) {
      if (input.format() != Format.IDX) {
        return Optional.of("it is " + input.format().description());
      }
      if (Sha256.of(again.text()).equals(unpackedSha256)) {
        return Optional.empty();
      }
      input.bytes(new ArrayFile(input).header().bytes());
      input.requireEnd();
    } catch (DataException | IOException e) {
      return Optional.of("it is damaged or cut off: " + copy.size() + " bytes for " + size);
    }
    return Optional.of("its checksum is not the published one");
  }
}
