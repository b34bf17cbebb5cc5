package clipit.io.meta;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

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
  private static final int MOST_STRINGS = 10_000;

  /** Pairs of a version 2.2 id and its successor. */
  private static final String OLD_IDS =
      " TT2=TIT2 TP1=TPE1 TP2=TPE2 TAL=TALB TYE=TYER TCO=TCON TRK=TRCK TPA=TPOS TCM=TCOM TCR=TCOP"
          + " TBP=TBPM TEN=TENC TSS=TSSE COM=COMM ULT=USLT TXX=TXXX RVA=RVAD TT1=TIT1 TT3=TIT3"
          + " TP3=TPE3 TP4=TPE4 TXT=TEXT TRC=TSRC TPB=TPUB TLA=TLAN TKE=TKEY TMT=TMED TCP=TCMP"
          + " TDA=TDAT TOR=TORY TOT=TOAL TOA=TOPE TLE=TLEN TST=TSOT TSP=TSOP TSA=TSOA TS2=TSO2"
          + " TSC=TSOC UFI=UFID IPL=IPLS WAR=WOAR WCP=WCOP GEO=GEOB WXX=WXXX POP=POPM CNT=PCNT"
          + " MLL=MLLT TSI=TSIZ BUF=RBUF CRA=AENC TIM=TIME TFT=TFLT TDY=TDLY TOF=TOFN TOL=TOLY"
          + " TRD=TRDA MCI=MCDI ETC=ETCO STC=SYTC SLT=SYLT EQU=EQUA REV=RVRB WAF=WOAF WAS=WOAS"
          + " WCM=WCOM WPB=WPUB PCS=PCST GP1=GRP1 MVN=MVNM MVI=MVIN ";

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
      String newId = known < 0 ? id : OLD_IDS.substring(known + 5, known + 9);
      return new Id3Frame(newId, stored, stored.from(headerSize), false);
    }
    int format = header.get(9);
    boolean plain = (format & (version == 3 ? 0xE0 : 0x4C)) == 0;
    int lengthIndicator = version == 4 ? 4 * (format & 1) : 0;
    Bytes body = plain ? stored.from((long) headerSize + lengthIndicator) : Bytes.EMPTY;
    return new Id3Frame(id, stored, body, unsynchronised || (version == 4 && (format & 2) != 0));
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
    return text.length() >= 3
        && text.chars().allMatch(c -> (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9'));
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
    while (start < bytes.length && strings.size() < MOST_STRINGS) {
      int end = endOfString(bytes, start, bytes[0]);
      strings.add(decode(Arrays.copyOfRange(bytes, start, end), bytes[0], decoder));
      start = end + unit(bytes[0]);
    }
    if (start < bytes.length && !content().text(start, limit).replace("\0", "").isEmpty()) {
      decoder.addOther("values of " + id + " beyond the first " + MOST_STRINGS);
    }
    return strings;
  }

  /** Returns the description of a frame that has one. */
  String description() throws IOException {
    return strings(LONGEST_DESCRIPTION, new Metadata()).get(0);
  }

  /** Returns the id that version 2.2 has for a later one. */
  static String oldId(String id) {
    int at = OLD_IDS.indexOf("=" + id + " ");
    return OLD_IDS.substring(at - 3, at);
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

  /**
   * Programs write any code page, and UTF-8 too, where ID3 says Latin-1. Those that leave out the
   * byte order mark are for Windows.
   */
  static String decode(byte[] text, int encoding, Metadata decoder) {
    if (encoding != 1 && encoding != 2) {
      return decoder.text(text);
    }
    boolean marked =
        text.length >= 2 && List.of(0xFEFF, 0xFFFE).contains((int) ByteBuffer.wrap(text).getChar());
    return new String(text, marked ? UTF_16 : encoding == 1 ? UTF_16LE : UTF_16BE);
  }

  /** Returns the description of an embedded object, after its type and file name; else nothing. */
  String objectName() throws IOException {
    String[] fields =
        id.equals("GEOB") ? content().text(1, LONGEST_DESCRIPTION).split("\0", -1) : new String[0];
    return fields.length > 2 ? fields[2] : "";
  }

  /** Whether it tells how loud the old samples were, or where things lay in the old stream. */
  boolean isStale() throws IOException {
    return switch (id) {
      case "RVA2", "RVAD", "RGAD", "XRVA", "MLLT", "ASPI", "SEEK", "TSIZ", "RBUF", "AENC" -> true;
      case "TXXX", "COMM" -> Tag.isStale(description());
      case "GEOB" -> Tag.isStale(objectName());
      case "PRIV" -> content().text(0, 16).matches("(?s)(PeakValue|AverageLevel)\0.*");
      default -> false;
    };
  }

  /**
   * Whether its positions count the packets or the bytes of an MP3, which a new one does not share.
   */
  boolean countsPackets() throws IOException {
    return switch (id) {
      case "ETCO", "SYTC", "POSS" -> content().text(0, 1).equals("\1");
      case "SYLT" -> content().text(4, 1).equals("\1");
      case "GEOB" -> content().text(0, 64).contains("Serato Offsets_");
      default -> false;
    };
  }
}
