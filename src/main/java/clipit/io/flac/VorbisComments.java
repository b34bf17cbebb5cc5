package clipit.io.flac;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.meta.Tag;
import clipit.io.sample.Speakers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** FLAC's tags: a vendor, a count, and fields of the form NAME=value, each after its length. */
final class VorbisComments {
  static final String CHANNEL_MASK = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK";

  private static final int LONGEST_NAME = 64;
  private static final int MOST_STALE = 1000;

  private final Bytes body;
  private final long countAt;
  private final long count;

  private interface Visitor {
    /** The field's text lies from {@code at} to {@code end}. */
    void visit(String name, long at, long end) throws IOException;
  }

  VorbisComments(Bytes body) throws IOException {
    this.body = body;
    countAt = 4 + lengthAt(0);
    count = lengthAt(countAt);
  }

  private long lengthAt(long at) throws IOException {
    return at + 4 > body.size()
        ? body.size()
        : Integer.toUnsignedLong(body.fields(at, 4, LITTLE_ENDIAN).getInt());
  }

  /** Returns whether all of the fields were whole. */
  private boolean visit(Visitor visitor) throws IOException {
    long at = countAt + 4;
    for (long field = 0; field < count; field++) {
      long end = at + 4 + lengthAt(at);
      if (end > body.size()) {
        return false;
      }
      String start = body.text(at + 4, (int) Math.min(LONGEST_NAME, end - at - 4));
      visitor.visit(start.substring(0, Math.max(0, start.indexOf('='))), at + 4, end);
      at = end;
    }
    return true;
  }

  /** The speakers that a tag gives, or else those that FLAC gives so many channels. */
  Speakers speakers(int channels) throws IOException {
    int[] mask = {Speakers.usualMask(channels)};
    visit(
        (name, at, end) -> {
          if (name.equalsIgnoreCase(CHANNEL_MASK) && end - at < 2 * LONGEST_NAME) {
            String value = body.text(at, (int) (end - at)).substring(name.length() + 1);
            mask[0] =
                value.matches("0[xX]0*\\p{XDigit}{1,8}")
                    ? Integer.parseUnsignedInt(value.substring(2), 16)
                    : mask[0];
          }
        });
    return Speakers.ofMask(mask[0], channels);
  }

  List<Tag> tags(Metadata others) throws IOException {
    Metadata read = new Metadata();
    boolean whole =
        visit(
            (name, at, end) -> {
              if (name.isEmpty() || end - at > Metadata.LONGEST_TEXT) {
                others.addOther(name.isEmpty() ? "a tag without a name" : "tag " + name);
              } else if (!name.equalsIgnoreCase(CHANNEL_MASK)) {
                long value = at + name.length() + 1;
                read.add(new Tag(name, new String(body.bytes(value, (int) (end - value)), UTF_8)));
              }
            });
    List<Tag> tags = read.takeTags(tag -> true);
    read.names().forEach(others::addOther);
    if (!whole) {
      others.addOther("damaged tags");
    }
    return tags;
  }

  /** The block without ReplayGain, and otherwise byte for byte. */
  Bytes withoutStale() throws IOException {
    List<Bytes> kept = new ArrayList<>();
    long[] from = {countAt + 4};
    visit(
        (name, at, end) -> {
          if (Tag.isStale(name) && kept.size() < MOST_STALE) {
            kept.add(body.slice(from[0], at - 4 - from[0]));
            from[0] = end;
          }
        });
    if (kept.isEmpty()) {
      return body;
    }
    return Bytes.join(
        body.slice(0, countAt),
        Bytes.ofInt(count - kept.size(), LITTLE_ENDIAN),
        Bytes.join(kept),
        body.from(from[0]));
  }

  static boolean isValidName(String name) {
    return name.matches("[ -<>-}]+");
  }

  static Bytes write(List<Tag> tags) {
    List<Bytes> parts =
        new ArrayList<>(List.of(counted("clipit"), Bytes.ofInt(tags.size(), LITTLE_ENDIAN)));
    for (Tag tag : tags) {
      parts.add(counted(tag.name() + "=" + tag.value()));
    }
    return Bytes.join(parts);
  }

  private static Bytes counted(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return Bytes.of(
        ByteBuffer.allocate(4 + bytes.length).order(LITTLE_ENDIAN).putInt(bytes.length).put(bytes));
  }
}
