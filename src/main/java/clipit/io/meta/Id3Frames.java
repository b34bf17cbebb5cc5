package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import clipit.io.file.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** New frames for one version of ID3v2. */
final class Id3Frames {
  /** Version 2.3 has a frame for each of a year, a day and a time. */
  private static final Pattern DATE =
      Pattern.compile("(\\d{4})(?:-(\\d\\d)-(\\d\\d)(?:T(\\d\\d):(\\d\\d))?)?");

  final int version;
  final List<Bytes> all = new ArrayList<>();

  Id3Frames(int version) {
    this.version = version;
  }

  /** Returns the encoding byte for some text. Old players show Latin-1 best. */
  int encodingFor(String text) {
    return version == 4 ? 3 : text.chars().allMatch(c -> c < 128) ? 0 : 1;
  }

  /** Windows reads UTF-16 only in its own byte order. */
  static Bytes encoded(String text, int encoding) {
    return Bytes.of(encoding == 1 ? ("\uFEFF" + text).getBytes(UTF_16LE) : text.getBytes(UTF_8));
  }

  /** Returns the encoding byte, any plain bytes, and then strings with a NUL between them. */
  Bytes strings(String plain, List<String> strings) {
    int encoding = encodingFor(String.join("", strings));
    List<Bytes> parts = new ArrayList<>(List.of(Bytes.of((char) encoding + plain)));
    for (int i = 0; i < strings.size(); i++) {
      parts.add(encoded(strings.get(i) + (i + 1 < strings.size() ? "\0" : ""), encoding));
    }
    return Bytes.join(parts);
  }

  /** Only version 2.4 has several values in a frame. */
  private String joined(List<String> values) {
    return String.join(version == 4 ? "\0" : "/", values);
  }

  /** Takes the id that the frame has in version 2.4. */
  void addText(String id, List<String> values) {
    if (version < 4 && (id.equals("TDRC") || id.equals("TDOR"))) {
      addDate(id.equals("TDRC"), values);
    } else {
      add(id, strings("", List.of(joined(values))));
    }
  }

  void addUserText(String name, List<String> values) {
    add("TXXX", strings("", List.of(name, joined(values))));
  }

  private void addDate(boolean recorded, List<String> values) {
    Matcher date = DATE.matcher(values.get(0));
    boolean dated = date.lookingAt();
    if (dated) {
      addText(recorded ? "TYER" : "TORY", List.of(date.group(1)));
    }
    if (dated && recorded && date.group(2) != null) {
      addText("TDAT", List.of(date.group(3) + date.group(2)));
    }
    if (dated && recorded && date.group(4) != null) {
      addText("TIME", List.of(date.group(4) + date.group(5)));
    }
    if (!dated || values.size() > 1 || values.get(0).length() > (recorded ? date.end() : 4)) {
      addUserText(recorded ? "DATE" : "ORIGINALDATE", values);
    }
  }

  void add(String id, Bytes... parts) {
    all.add(frame(id, parts));
  }

  Bytes frame(String id, Bytes... parts) {
    Bytes body = Bytes.join(parts);
    Bytes size =
        Bytes.ofInt(version == 4 ? Id3Tag.toSyncSafe(body.size()) : body.size(), BIG_ENDIAN);
    return version == 2
        ? Bytes.join(Bytes.of(Id3Frame.oldId(id)), size.from(1), body)
        : Bytes.join(Bytes.of(id), size, Bytes.zeros(2), body);
  }
}
