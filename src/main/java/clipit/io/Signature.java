package clipit.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import clipit.io.file.ByteSource;
import clipit.io.file.Bytes;
import clipit.io.flac.Flac;
import clipit.io.meta.Id3Tag;
import clipit.io.mp4.Mp4Length;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the first bytes of a file say it is.
 *
 * @param tags the ID3 tags in front; editors may leave an old one behind a new one, and zeros
 *     around either
 * @param start where the file's own bytes begin, after such tags and any zeros
 */
record Signature(FileKind kind, List<Bytes> tags, long start) {
  private static final int SHORTEST = 12;
  private static final int MOST_TAGS = 8;
  private static final int MOST_ZEROS = 1 << 20;
  private static final int SEARCHED = 8192;

  /** Null if they say nothing. */
  static @Nullable Signature of(ByteSource source) throws IOException {
    List<Bytes> tags = new ArrayList<>();
    long start = 0;
    FileKind kind = null;
    for (int parts = 0; parts < 2 * MOST_TAGS && kind == null; parts++) {
      long size = Id3Tag.sizeAt(source, start);
      if (size > 0) {
        tags.add(source.slice(start, size));
      }
      kind = size > 0 ? null : kindAt(source, start);
      start += size > 0 || kind != null ? size : zerosAt(source, start);
    }
    // Behind a tag, all sorts of junk is usual before the first frame of an MP3.
    return kind != null || !tags.isEmpty()
        ? new Signature(kind == null ? FileKind.MP3 : kind, tags, start)
        : null;
  }

  /** Whether clipit can write the file's codec, as MP3, Ogg and MP4 can each hold others. */
  boolean isWritable(ByteSource source) throws IOException {
    return switch (kind) {
      case MP3 ->
          source.available(start, 2) < 2
              || source.bytes(start, 2)[0] != -1
              || (source.bytes(start, 2)[1] & 6) == 2;
      case OGG -> source.text(start + 29, 6).equals("vorbis");
      case M4A -> Mp4Length.audioCodec(source.slice(start, source.size() - start)).equals("mp4a");
      default -> kind == FileKind.OPUS || kind.isLossless();
    };
  }

  private static int zerosAt(ByteSource source, long position) throws IOException {
    int zeros = 0;
    int run = SEARCHED;
    while (run == SEARCHED && zeros < MOST_ZEROS) {
      byte[] bytes = source.bytes(position + zeros, SEARCHED);
      run = Arrays.mismatch(bytes, new byte[SEARCHED]);
      run = run < 0 ? SEARCHED : run;
      zeros += run;
    }
    return zeros;
  }

  private static @Nullable FileKind kindAt(ByteSource source, long position) throws IOException {
    String start = source.text(position, 2 * SHORTEST);
    if (start.length() < SHORTEST) {
      return null;
    }
    return switch (start.substring(0, 4)) {
      case "RIFF", "RIFX", "RF64", "BW64" -> start.startsWith("WAVE", 8) ? FileKind.WAV : null;
      case "FORM" -> start.startsWith("AIF", 8) ? FileKind.AIFF : null;
      case "fLaC" -> FileKind.FLAC;
      case "riff" -> start.length() == 2 * SHORTEST ? FileKind.W64 : null;
      case "caff" -> FileKind.CAF;
      case "OggS" ->
          source.text(position + 28, 8).equals("OpusHead") ? FileKind.OPUS : FileKind.OGG;
      case "#!AM" -> FileKind.AMR;
      case "MAC " -> FileKind.APE;
      case ".snd" -> FileKind.AU;
      case "DSD " -> FileKind.DSF;
      case "\u001AE\u00DF\u00A3" -> FileKind.MATROSKA;
      case "FRM8" -> FileKind.DFF;
      case "\u007F\u00FE\u0080\u0001" -> FileKind.DTS;
      case "ajkg" -> FileKind.SHORTEN;
      case "MPCK" -> FileKind.MUSEPACK;
      case "NIST" -> start.startsWith("NIST_1A") ? FileKind.SPHERE : null;
      case "tBaK" -> FileKind.TAK;
      case "TTA1" -> FileKind.TTA;
      case "Crea" -> start.startsWith("Creative Voice File") ? FileKind.VOC : null;
      case "wvpk" -> FileKind.WAVPACK;
      case "0&\u00B2u" -> FileKind.WMA;
      default -> start.startsWith("ftyp", 4) ? FileKind.M4A : byFrame(start.getBytes(ISO_8859_1));
    };
  }

  /** Streams that have no header, only frames with a sync code. */
  private static @Nullable FileKind byFrame(byte[] bytes) {
    if (bytes[0] != -1) {
      return bytes[0] == 0x0B && bytes[1] == 0x77 ? FileKind.AC3 : null;
    }
    if (Flac.isFrameAt(bytes, 0)) {
      return FileKind.FLAC;
    }
    if ((bytes[1] & 0xF6) == 0xF0) {
      return FileKind.AAC;
    }
    // FF FE would be layer 1, but is far more often the start of text in UTF-16.
    boolean text = bytes[1] == (byte) 0xFE && (bytes[5] == 0 || bytes[7] == 0);
    boolean mpeg = (bytes[1] & 0xE0) == 0xE0 && (bytes[1] & 6) != 0 && (bytes[2] & 0x0C) != 0x0C;
    return mpeg && !text && (bytes[2] & 0xF0) != 0xF0 ? FileKind.MP3 : null;
  }
}
