package clipit.io.meta;

import clipit.io.file.Bytes;
import clipit.io.file.TextDecoding;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/** Bytes that were stuck on the end of a file, mostly by a tag editor. */
public final class TrailingTag {
  private static final int ID3V1_SIZE = 128;
  private static final int LONGEST_PADDING = 4096;

  private TrailingTag() {}

  public static void read(Bytes bytes, Metadata into) throws IOException {
    if (bytes.size() == ID3V1_SIZE && bytes.text(0, 3).equals("TAG")) {
      readVersion1(bytes, into);
    } else if (Id3Tag.sizeAt(bytes, 0) > 0) {
      Id3Metadata.read(bytes, into);
    } else if (!bytes.text(0, LONGEST_PADDING).replace("\0", "").isEmpty()) {
      into.addOther(bytes.text(0, 8).equals("APETAGEX") ? "APE tag" : "the bytes at its end");
    }
  }

  /** Its fields are cut short, so they count only where the file has no better ones. */
  private static void readVersion1(Bytes tag, Metadata into) throws IOException {
    String[] names = {"TITLE", "ARTIST", "ALBUM", "DATE", "COMMENT"};
    int[] starts = {3, 33, 63, 93, 97, 127};
    Set<String> present = new HashSet<>();
    into.tags().forEach(known -> present.add(known.name()));
    for (int i = 0; i < names.length; i++) {
      if (!present.contains(names[i])) {
        into.add(
            new Tag(
                names[i],
                TextDecoding.decodeField(tag.bytes(starts[i], starts[i + 1] - starts[i])).strip()));
      }
    }
  }
}
