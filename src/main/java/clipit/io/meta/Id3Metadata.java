package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads ID3v2 tags into {@link Metadata}. Between two containers that take one, it crosses whole.
 */
public final class Id3Metadata {
  static final String MUSICBRAINZ = "http://musicbrainz.org\0";

  private static final int LONGEST_PICTURE_HEADER = 1 << 16;
  static final int CHAPTER_TIMES = 16;

  private Id3Metadata() {}

  public static void read(Bytes bytes, Metadata into) throws IOException {
    read(bytes, 0, into);
  }

  /** Given a sample rate, chapters become markers. A container with markers of its own gives 0. */
  public static void read(Bytes bytes, int sampleRate, Metadata into) throws IOException {
    if (bytes.size() == 0) {
      return;
    }
    Id3Tag tag = Id3Tag.parse(bytes);
    List<String> unknown = new ArrayList<>();
    if (tag == null || !tag.isUnderstood()) {
      unknown.add("a damaged ID3 tag");
    }
    for (Id3Frame frame : tag == null ? List.<Id3Frame>of() : tag.frames) {
      Id3Tag whole = Objects.requireNonNull(tag);
      boolean understood =
          switch (frame.id()) {
            case "APIC", "PIC" -> readPicture(frame, into);
            case "CHAP" -> sampleRate > 0 && readChapter(frame, whole.version, sampleRate, into);
            case "CTOC" -> sampleRate > 0;
            case "TLEN", "TDAT", "TIME" -> true;
            default -> frame.isStale() || readText(frame, whole, into);
          };
      if (!understood) {
        unknown.add("ID3 frame " + frame.id());
      }
    }
    into.add(new Metadata.Part(Metadata.Family.ID3, "ID3 ", bytes, unknown));
  }

  /** Returns null if none of the tags states it. */
  public static @Nullable GaplessInfo gaplessInfo(List<Bytes> tags) throws IOException {
    for (Bytes bytes : tags) {
      for (Id3Frame frame : Objects.requireNonNull(Id3Tag.parse(bytes)).frames) {
        if ((frame.id().equals("COMM") || frame.id().equals("TXXX"))
            && frame.description().equalsIgnoreCase(GaplessInfo.NAME)) {
          List<String> strings = frame.strings(512, new Metadata());
          return GaplessInfo.parse(strings.get(Math.min(1, strings.size() - 1)));
        }
      }
    }
    return null;
  }

  private static boolean readText(Id3Frame frame, Id3Tag tag, Metadata into) throws IOException {
    if (frame.body().size() == 0 || frame.body().size() > Metadata.LONGEST_TEXT) {
      return false;
    }
    String name = TagNames.ID3.common(frame.id());
    switch (frame.id()) {
      case "TIPL", "IPLS", "TMCL" -> readPeople(frame.strings(Metadata.LONGEST_TEXT, into), into);
      case "TXXX", "COMM", "USLT" -> {
        List<String> strings = frame.strings(Metadata.LONGEST_TEXT, into);
        boolean named = !strings.get(0).isEmpty() && !frame.id().equals("USLT");
        if (named && strings.get(0).length() > Metadata.LONGEST_NAME) {
          return false;
        }
        for (String value : strings.subList(1, strings.size())) {
          into.add(
              TagNames.ID3.tag(named ? strings.get(0) : name == null ? "COMMENT" : name, value));
        }
      }
      case "UFID" -> {
        boolean known = frame.content().text(0, MUSICBRAINZ.length()).equals(MUSICBRAINZ);
        into.add(
            TagNames.ID3.tag("UFID", known ? frame.content().text(MUSICBRAINZ.length(), 64) : ""));
        return known;
      }
      case "WCOP", "WOAR" -> into.add(TagNames.ID3.tag(frame.id(), into.field(frame.content())));
      default -> {
        for (String value :
            name == null ? List.<String>of() : frame.strings(Metadata.LONGEST_TEXT, into)) {
          for (String plain : spelledOut(frame.id(), value, tag)) {
            into.addNumbered(TagNames.ID3.tag(frame.id(), plain));
          }
        }
        return name != null;
      }
    }
    return true;
  }

  /** A date that version 2.3 cannot hold has a frame of the user's beside its year. */
  private static List<String> spelledOut(String id, String value, Id3Tag tag) throws IOException {
    return switch (id) {
      case "TYER" -> tag.hasUserText("DATE") ? List.of() : List.of(tag.date(value));
      case "TORY" -> tag.hasUserText("ORIGINALDATE") ? List.of() : List.of(value);
      case "TCON" -> Genres.spelledOut(value);
      default -> List.of(value);
    };
  }

  /** The strings are roles and names in turn. Any other role is a performer's instrument. */
  private static void readPeople(List<String> strings, Metadata into) {
    for (int i = 0; i + 1 < strings.size(); i += 2) {
      String role = strings.get(i).toLowerCase(Locale.ROOT);
      String person = strings.get(i + 1);
      into.add(
          switch (role) {
            case "arranger", "engineer", "producer" -> new Tag(role, person);
            case "dj-mix" -> new Tag("DJMIXER", person);
            case "mix" -> new Tag("MIXER", person);
            default -> new Tag("PERFORMER", person + " (" + strings.get(i) + ")");
          });
    }
  }

  /** A chapter has an id, its times in milliseconds, and frames of its own such as a title. */
  private static boolean readChapter(Id3Frame chapter, int version, int sampleRate, Metadata into)
      throws IOException {
    Bytes content = chapter.content();
    Bytes times = content.from(content.text(0, 256).indexOf('\0') + 1L);
    if (times.size() < CHAPTER_TIMES) {
      return false;
    }
    String title = "";
    boolean understood = true;
    Bytes rest = times.from(CHAPTER_TIMES);
    for (Id3Frame frame = Id3Frame.at(rest, 0, version, false);
        frame != null;
        frame = Id3Frame.at(rest, 0, version, false)) {
      understood &= frame.id().equals("TIT2");
      title = frame.id().equals("TIT2") ? frame.strings(Metadata.LONGEST_TEXT, into).get(0) : title;
      rest = rest.from(frame.stored().size());
    }
    double milliseconds = (double) times.unsignedInt(0, BIG_ENDIAN);
    into.add(new Marker(Math.round(milliseconds * sampleRate / 1000), 0, title));
    return understood;
  }

  private static boolean readPicture(Id3Frame frame, Metadata into) throws IOException {
    Bytes content = frame.content();
    byte[] start = content.bytes(0, LONGEST_PICTURE_HEADER);
    boolean old = frame.id().equals("PIC");
    int typeAt = old ? 4 : Id3Frame.endOfString(start, 1, 0) + 1;
    if (typeAt + 1 >= start.length
        || (frame.unsynchronised() && frame.body().size() > Id3Tag.LARGEST_UNSYNCHRONISED)) {
      return false;
    }
    int end = Id3Frame.endOfString(start, typeAt + 1, start[0]);
    String description =
        Id3Frame.decode(Arrays.copyOfRange(start, typeAt + 1, end), start[0], into);
    Bytes data = content.from((long) end + Id3Frame.unit(start[0]));
    into.add(
        old
            ? Picture.of(start[typeAt] & 0xFF, description, data)
            : new Picture(start[typeAt] & 0xFF, content.text(1, typeAt - 2), description, data));
    return true;
  }
}
