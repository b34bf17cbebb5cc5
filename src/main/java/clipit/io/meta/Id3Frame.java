package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import clipit.io.file.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One frame of an ID3v2 tag.
 *
 * @param id as version 2.3 names it, where that is known
 * @param stored with its header
 * @param body empty if it is compressed or encrypted
 */
record Id3Frame(String id, Bytes stored, Bytes body, boolean unsynchronised) {
  private static final int LONGEST_DESCRIPTION = 256;

  /** Pairs of a version 2.2 id and its successor. */
  private static final String OLD_IDS =
      " TT2=TIT2 TP1=TPE1 TP2=TPE2 TAL=TALB TYE=TYER TCO=TCON TRK=TRCK TPA=TPOS TCM=TCOM TCR=TCOP"
          + " TBP=TBPM TEN=TENC TSS=TSSE COM=COMM ULT=USLT TXX=TXXX RVA=RVAD TT1=TIT1 TT3=TIT3"
          + " TP3=TPE3 TP4=TPE4 TXT=TEXT TRC=TSRC TPB=TPUB TLA=TLAN TKE=TKEY TMT=TMED TCP=TCMP"
          + " TDA=TDAT TOR=TORY TOT=TOAL TOA=TOPE TLE=TLEN TST=TSOT TSP=TSOP TSA=TSOA TS2=TSO2"
          + " TSC=TSOC UFI=UFID IPL=IPLS WAR=WOAR WCP=WCOP";

  /** Null where the frames end. */
  static @Nullable Id3Frame at(Bytes frames, long at, int version, boolean unsynchronised)
      throws IOException {
    int idLength = version == 2 ? 3 : 4;
    int headerSize = version == 2 ? 6 : 10;
    ByteBuffer header = frames.fields(at, headerSize, BIG_ENDIAN);
    if (header.limit() < headerSize || !isId(frames.text(at, idLength))) {
      return null;
    }
    String id = frames.text(at, idLength);
    long size =
        version == 2 ? header.getInt(2) & 0xFFFFFF : Integer.toUnsignedLong(header.getInt(4));
    if (version == 4) {
      size = sizeInVersion4(frames, at + headerSize, size);
    }
    if (at + headerSize + size > frames.size()) {
      return null;
    }
    Bytes stored = frames.slice(at, headerSize + size);
    if (version == 2) {
      int known = OLD_IDS.indexOf(" " + id + "=");
      return new Id3Frame(
          known < 0 ? id : OLD_IDS.substring(known + 5, known + 9),
          stored,
          stored.from(headerSize),
          false);
    }
    int format = header.get(9);
    boolean plain = (format & (version == 3 ? 0xE0 : 0x4C)) == 0;
    int lengthIndicator = version == 4 ? 4 * (format & 1) : 0;
    return new Id3Frame(
        id,
        stored,
        plain ? stored.from((long) headerSize + lengthIndicator) : Bytes.EMPTY,
        unsynchronised || (version == 4 && (format & 2) != 0));
  }

  /** Some programs write plain sizes where version 2.4 wants seven bits a byte. */
  private static long sizeInVersion4(Bytes frames, long body, long field) throws IOException {
    long proper = Id3Tag.fromSyncSafe((int) field);
    return (field & 0x80808080L) != 0
            || (!endsAt(frames, body + proper) && endsAt(frames, body + field))
        ? field
        : proper;
  }

  private static boolean endsAt(Bytes frames, long position) throws IOException {
    String next = frames.text(position, 4);
    return position <= frames.size() && (isId(next) || next.replace("\0", "").isEmpty());
  }

  private static boolean isId(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!(c >= 'A' && c <= 'Z') && !(c >= '0' && c <= '9')) {
        return false;
      }
    }
    return text.length() >= 3;
  }

  Bytes content() throws IOException {
    return unsynchronised ? Id3Tag.resynchronised(body) : body;
  }

  boolean hasLanguage() {
    return id.equals("COMM") || id.equals("USLT");
  }

  /** The strings of a text frame, as far as they lie within so many bytes. */
  List<String> strings(int limit, Metadata decoder) throws IOException {
    byte[] bytes = content().bytes(0, limit);
    int start = hasLanguage() ? 4 : 1;
    if (bytes.length <= start) {
      return List.of("");
    }
    List<String> strings = new ArrayList<>();
    while (start < bytes.length) {
      int end = endOfString(bytes, start, bytes[0]);
      strings.add(decode(Arrays.copyOfRange(bytes, start, end), bytes[0], decoder));
      start = end + unit(bytes[0]);
    }
    return strings;
  }

  static int endOfString(byte[] bytes, int start, int encoding) {
    int unit = unit(encoding);
    int at = start;
    while (at + unit <= bytes.length && (bytes[at] != 0 || bytes[at + unit - 1] != 0)) {
      at += unit;
    }
    return at;
  }

  static int unit(int encoding) {
    return encoding == 1 || encoding == 2 ? 2 : 1;
  }

  /** Programs write any code page, and UTF-8 too, where ID3 says Latin-1. */
  static String decode(byte[] text, int encoding, Metadata decoder) {
    return encoding == 1 || encoding == 2
        ? new String(text, encoding == 1 ? UTF_16 : UTF_16BE)
        : decoder.text(text);
  }

  /** Whether it tells how loud the old samples were. */
  boolean isStale() throws IOException {
    return switch (id) {
      case "RVA2", "RVAD", "RGAD", "XRVA" -> true;
      case "TXXX", "COMM" -> Tag.isStale(strings(LONGEST_DESCRIPTION, new Metadata()).get(0));
      default -> false;
    };
  }
}
