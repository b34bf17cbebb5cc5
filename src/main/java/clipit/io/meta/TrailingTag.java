package clipit.io.meta;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Bytes that were stuck on the end of a file, mostly by a tag editor: ID3, or APEv2. */
public final class TrailingTag {
  private static final int ID3V1_SIZE = 128;
  private static final int LONGEST_PADDING = 4096;
  private static final int APE_FOOTER = 32;
  private static final int APE_BINARY = 2;

  private TrailingTag() {}

  /** The bytes are all that follows the audio, so whatever is no tag is named. */
  public static void read(Bytes bytes, Metadata into) throws IOException {
    if (Id3Tag.sizeAt(bytes, 0) > 0) {
      Id3Metadata.read(bytes, into);
    } else if (readAtEnd(bytes, into) > APE_FOOTER
        && !bytes.text(0, LONGEST_PADDING).replace("\0", "").isEmpty()) {
      into.addOther("the bytes at its end");
    }
  }

  /**
   * Reads the tags that end a file, and returns how many bytes come before them, or the largest
   * long if there are none. They count only where the file has no tag of the same name, as ID3v1
   * cuts its fields short.
   */
  public static long readAtEnd(Bytes bytes, Metadata into) throws IOException {
    boolean hasVersion1 =
        bytes.size() >= ID3V1_SIZE && bytes.text(bytes.size() - ID3V1_SIZE, 3).equals("TAG");
    long end = bytes.size() - (hasVersion1 ? ID3V1_SIZE : 0);
    long start = end;
    if (end >= APE_FOOTER && bytes.text(end - APE_FOOTER, 8).equals("APETAGEX")) {
      start =
          Math.max(
              0, end - Integer.toUnsignedLong(bytes.fields(end - 20, 4, LITTLE_ENDIAN).getInt()));
      addMissing(readApe(bytes.slice(start, end - APE_FOOTER - start), into), into);
    }
    if (hasVersion1) {
      addMissing(readVersion1(bytes.from(end), into), into);
    }
    return start == bytes.size() ? Long.MAX_VALUE : start;
  }

  private static void addMissing(List<Tag> tags, Metadata into) {
    tags.removeIf(tag -> into.hasTag(tag.name()));
    tags.forEach(into::addNumbered);
  }

  /** Each item has its size, flags and key. A picture starts with a file name. */
  private static List<Tag> readApe(Bytes items, Metadata into) throws IOException {
    List<Tag> tags = new ArrayList<>();
    for (Bytes rest = items; rest.size() > 9 && tags.size() < Metadata.MOST_MARKERS; ) {
      ByteBuffer header = rest.fields(0, 8, LITTLE_ENDIAN);
      String key = rest.text(8, 256).split("\0", 2)[0];
      Bytes value = rest.slice(9L + key.length(), Integer.toUnsignedLong(header.getInt(0)));
      String lower = key.toLowerCase(Locale.ROOT);
      if (lower.startsWith("cover art")) {
        into.add(
            Picture.of(
                lower.contains("front")
                    ? Picture.FRONT_COVER
                    : lower.contains("back") ? Picture.FRONT_COVER + 1 : 0,
                "",
                value.from(value.text(0, 1024).indexOf('\0') + 1L)));
      } else if ((header.getInt(4) & APE_BINARY) != 0 || value.size() > Metadata.LONGEST_TEXT) {
        into.addOther("APE tag " + key);
      } else {
        for (String one : into.text(value.bytes(0, Metadata.LONGEST_TEXT)).split("\0", -1)) {
          tags.add(TagNames.OTHER.tag(key, one));
        }
      }
      rest = rest.from(9L + key.length() + value.size());
    }
    return tags;
  }

  private static List<Tag> readVersion1(Bytes tag, Metadata into) throws IOException {
    String[] names = {"TITLE", "ARTIST", "ALBUM", "DATE", "COMMENT"};
    int[] starts = {3, 33, 63, 93, 97, 127};
    List<Tag> tags = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      tags.add(
          new Tag(
              names[i],
              into.hasTag(names[i])
                  ? ""
                  : into.field(tag.bytes(starts[i], starts[i + 1] - starts[i])).strip()));
    }
    byte[] last = tag.bytes(ID3V1_SIZE - 3, 3);
    tags.add(new Tag("TRACKNUMBER", last[0] == 0 && last[1] != 0 ? "" + (last[1] & 0xFF) : ""));
    tags.add(new Tag("GENRE", Genres.named(last[2] & 0xFF)));
    return tags;
  }
}
