package clipit.io.meta;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Bytes that were stuck on the end of a file, mostly by a tag editor: ID3, or APEv2. */
public final class TrailingTag {
  private static final int ID3V1_SIZE = 128;
  private static final int LONGEST_PADDING = 4096;

  private TrailingTag() {}

  /** The bytes are all that follows the audio, so whatever is no tag is named. */
  public static void read(Bytes bytes, Metadata into) throws IOException {
    if (Id3Tag.sizeAt(bytes, 0) > 0) {
      Id3Metadata.read(bytes, into);
    } else if (readAtEnd(bytes, false, into) > ApeTag.FOOTER
        && !bytes.text(0, LONGEST_PADDING).replace("\0", "").isEmpty()) {
      into.addOther("the bytes at its end");
    }
  }

  /**
   * Reads the tags that end a file, and returns how many bytes come before them, or the largest
   * long if there are none. They count only where the file has no tag of the same name, as ID3v1
   * cuts its fields short. Those of an MP3 are also kept whole, for another MP3.
   */
  public static long readAtEnd(Bytes bytes, boolean ofMp3, Metadata into) throws IOException {
    boolean hasVersion1 =
        bytes.size() >= ID3V1_SIZE && bytes.text(bytes.size() - ID3V1_SIZE, 3).equals("TAG");
    long end = bytes.size() - (hasVersion1 ? ID3V1_SIZE : 0);
    ApeTag ape = ApeTag.endingAt(bytes.slice(0, end));
    List<String> unread = new ArrayList<>();
    if (ape != null) {
      addMissing(ape.read(into, unread), into);
    }
    if (hasVersion1) {
      addMissing(readVersion1(bytes.from(end), into), into);
    }
    if (ofMp3 && (ape != null || hasVersion1)) {
      Bytes whole = Bytes.join(ape == null ? Bytes.EMPTY : ape.withoutStale(), bytes.from(end));
      into.add(new Metadata.Part(Metadata.Family.MP3_END, "", whole, unread));
    } else {
      unread.forEach(into::addOther);
    }
    return ape != null ? ape.start() : hasVersion1 ? end : Long.MAX_VALUE;
  }

  /** Takes the tags that ended an MP3. */
  public static Bytes take(Metadata from) {
    return Bytes.join(
        from.takeParts(Metadata.Family.MP3_END).stream().map(Metadata.Part::body).toList());
  }

  private static void addMissing(List<Tag> tags, Metadata into) {
    tags.removeIf(tag -> into.hasTag(tag.name()));
    tags.forEach(into::addNumbered);
  }

  private static List<Tag> readVersion1(Bytes tag, Metadata into) throws IOException {
    String[] names = {"TITLE", "ARTIST", "ALBUM", "DATE", "COMMENT"};
    int[] starts = {3, 33, 63, 93, 97, 127};
    List<Tag> tags = new ArrayList<>();
    for (int i = 0; i < names.length; i++) {
      Bytes field = tag.slice(starts[i], (long) starts[i + 1] - starts[i]);
      tags.add(new Tag(names[i], into.hasTag(names[i]) ? "" : into.field(field).strip()));
    }
    byte[] last = tag.bytes(ID3V1_SIZE - 3, 3);
    tags.add(new Tag("TRACKNUMBER", last[0] == 0 && last[1] != 0 ? "" + (last[1] & 0xFF) : ""));
    tags.add(new Tag("GENRE", Genres.named(last[2] & 0xFF)));
    return tags;
  }
}
