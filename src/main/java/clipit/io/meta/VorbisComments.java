package clipit.io.meta;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.file.Base64Source;
import clipit.io.file.Bytes;
import clipit.io.sample.Speakers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The tags of FLAC and Ogg: a vendor, a count, and fields of the form NAME=value, each after its
 * length.
 */
public final class VorbisComments {
  public static final String CHANNEL_MASK = "WAVEFORMATEXTENSIBLE_CHANNEL_MASK";

  static final String PICTURE = "METADATA_BLOCK_PICTURE";
  private static final int LONGEST_NAME = Metadata.LONGEST_NAME;
  private static final int MOST_DROPPED = 5000;

  private final Bytes body;
  private final long countAt;
  private final long count;

  private interface Visitor {
    /** The field's text lies from {@code at} to {@code end}. */
    void visit(String name, long at, long end) throws IOException;
  }

  public VorbisComments(Bytes body) throws IOException {
    this.body = body;
    countAt = 4 + lengthAt(0);
    count = lengthAt(countAt);
  }

  private long lengthAt(long at) throws IOException {
    return at + 4 > body.size() ? body.size() : body.unsignedInt(at, LITTLE_ENDIAN);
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
  public Speakers speakers(int channels) throws IOException {
    Speakers[] speakers = {
      Speakers.ofMask(Speakers.usualMask(channels), channels).with(Speakers.Basis.IMPLIED)
    };
    visit(
        (name, at, end) -> {
          if (name.equalsIgnoreCase(CHANNEL_MASK) && end - at < LONGEST_NAME) {
            String value = body.text(at, (int) (end - at)).substring(name.length() + 1);
            if (value.matches("0[xX]0*\\p{XDigit}{1,8}")) {
              speakers[0] =
                  Speakers.ofMask(Integer.parseUnsignedInt(value.substring(2), 16), channels);
            }
          }
        });
    return speakers[0];
  }

  /** Returns the text tags. Pictures, and the names of what cannot be read, go to the metadata. */
  public List<Tag> tags(Metadata others) throws IOException {
    Metadata read = new Metadata();
    boolean whole =
        visit(
            (name, at, end) -> {
              Bytes value = body.slice(at + name.length() + 1, end - at - name.length() - 1);
              if (name.equalsIgnoreCase(PICTURE)) {
                PictureBlock.read(Base64Source.decoded(value), others);
              } else if (name.equalsIgnoreCase("COVERART")) {
                others.add(Picture.of(Picture.FRONT_COVER, "", Base64Source.decoded(value)));
              } else if (name.isEmpty() || value.size() > Metadata.LONGEST_TEXT) {
                others.addOther(name.isEmpty() ? "a tag without a name" : "tag " + name);
              } else if (!name.equalsIgnoreCase(CHANNEL_MASK)
                  && !name.equalsIgnoreCase("COVERARTMIME")) {
                read.add(new Tag(name, others.text(value.bytes(0, Metadata.LONGEST_TEXT))));
              }
            });
    List<Tag> tags = read.takeTags(tag -> true);
    read.names().forEach(others::addOther);
    if (!whole) {
      others.addOther("damaged tags");
    }
    return tags;
  }

  /**
   * Returns the block without the fields of some names, with others added, and otherwise byte for
   * byte.
   */
  public Bytes edited(Predicate<String> dropped, List<Tag> added) throws IOException {
    List<Bytes> kept = new ArrayList<>();
    long[] from = {countAt + 4};
    visit(
        (name, at, end) -> {
          if (dropped.test(name.toUpperCase(Locale.ROOT)) && kept.size() < MOST_DROPPED) {
            kept.add(body.slice(from[0], at - 4 - from[0]));
            from[0] = end;
          }
        });
    if (kept.isEmpty() && added.isEmpty()) {
      return body;
    }
    return Bytes.join(
        body.slice(0, countAt),
        Bytes.ofInt(count - kept.size() + added.size(), LITTLE_ENDIAN),
        fields(added),
        Bytes.join(kept),
        body.from(from[0]));
  }

  /** Returns the tag for speakers that are not those which FLAC gives so many channels. */
  public static List<Tag> describe(Speakers speakers) {
    boolean usual =
        speakers.goesWithoutSaying()
            || speakers.mask() == Speakers.usualMask(speakers.bits().size());
    return usual
        ? List.of()
        : List.of(new Tag(CHANNEL_MASK, String.format(Locale.ROOT, "0x%04X", speakers.mask())));
  }

  public static boolean isValidName(String name) {
    return name.matches("[ -<>-}]+");
  }

  /** Ogg has no other place for pictures. */
  public static Bytes write(List<Tag> tags, List<Picture> pictures) {
    Bytes vendor = Bytes.of("clipit").counted(LITTLE_ENDIAN);
    Bytes count = Bytes.ofInt((long) tags.size() + pictures.size(), LITTLE_ENDIAN);
    List<Bytes> parts = new ArrayList<>(List.of(vendor, count, fields(tags)));
    for (Picture picture : pictures) {
      Bytes text = Base64Source.encoded(PictureBlock.write(picture));
      parts.add(Bytes.join(Bytes.of(PICTURE + "="), text).counted(LITTLE_ENDIAN));
    }
    return Bytes.join(parts);
  }

  private static Bytes fields(List<Tag> tags) {
    Stream<Bytes> fields = tags.stream().map(tag -> Bytes.utf8(tag.name() + "=" + tag.value()));
    return Bytes.join(fields.map(field -> field.counted(LITTLE_ENDIAN)).toList());
  }
}
