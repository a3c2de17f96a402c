package dev.lra.data.fetch;

import dev.lra.data.DataException;
import dev.lra.data.Sha256;
import dev.lra.data.array.ArrayFile;
import dev.lra.data.source.Format;
import dev.lra.data.source.Input;
import dev.lra.data.source.Source;
import java.io.IOException;
import java.util.Optional;

/** A file as its authors serve it. Its unpacked hash lets a recompressed copy be known too. */
public record Published(String name, long size, String sha256, String unpackedSha256) {
  boolean isExactly(Source source) {
    return source.size() == size && source.read(Sha256::of).equals(sha256);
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
