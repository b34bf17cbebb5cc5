package clipit.io.mp4;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.file.Bytes;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.meta.GaplessInfo;
import clipit.io.meta.Metadata;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Makes the M4A file that ships of one that ffmpeg wrote: cut to its audio, tagged, and with its
 * index first.
 */
public final class Mp4Writer {
  private static final int LANGUAGE_FROM_END = 4;

  private Mp4Writer() {}

  /**
   * The file must count its time in frames. From an MP4 input, all boxes of metadata are copied.
   */
  public static Bytes finish(Bytes file, Metadata from, GaplessInfo audio) throws IOException {
    List<Metadata.Part> parts = from.takeParts(Metadata.Family.MP4);
    Bytes old = parts.isEmpty() ? Bytes.EMPTY : parts.get(0).body();
    Bytes oldMovie =
        Box.edited(Box.find(old, "moov"), meta -> Mp4Tags.withFreshKeys(meta, from), "meta");
    Bytes movie = Box.find(file, "moov");
    long coded = (long) Mp4Length.codedTicks(Mp4Length.audioTrack(movie, 0));
    long padding =
        Math.max(0, coded - audio.priming() - audio.frames()) + Math.floorMod(-coded, 1024);
    Bytes chapters = Box.only(Box.find(movie, "udta"), "chpl"::equals);
    Bytes others =
        Box.only(Box.find(oldMovie, "udta"), type -> !Set.of("meta", "chpl").contains(type));
    others = withoutOutdated(others, from);
    Bytes userData =
        Box.of("udta", chapters, others, Mp4TagWriter.meta(old, from, audio.text(padding)));
    Bytes oldTrack = Mp4Length.audioTrack(oldMovie, 0);
    Bytes untagged = Box.only(movie, type -> !type.equals("udta"));
    Bytes cut = Box.edited(untagged, track -> cut(track, oldTrack, audio), "trak");
    Bytes timed = Box.edited(cut, header -> withDuration(header, 16, audio.frames()), "mvhd");
    Bytes kept = withoutOutdated(Box.only(oldMovie, Set.of("meta", "uuid")::contains), from);
    Bytes index = Bytes.join(timed, kept, userData);
    Bytes brand =
        Box.only(Box.find(old, "ftyp").text(0, 3).equals("M4B") ? old : file, "ftyp"::equals);
    long shift =
        brand.size() - Box.only(file, "ftyp"::equals).size() + Box.of("moov", index).size();
    for (String table : List.of("stco", "co64")) {
      Box.Edit shifting = offsets -> shifted(offsets, table.equals("co64"), shift);
      index = Box.edited(index, shifting, "trak", "mdia", "minf", "stbl", table);
    }
    return Bytes.join(
        brand,
        Box.of("moov", index),
        Box.only(file, type -> !type.equals("ftyp") && !type.equals("moov")),
        withoutOutdated(Box.only(old, Set.of("uuid", "meta")::contains), from));
  }

  private static Bytes withoutOutdated(Bytes boxes, Metadata from) throws IOException {
    List<Bytes> kept = new ArrayList<>();
    for (Box box : Box.allIn(boxes)) {
      kept.add(
          !box.type().equals("meta") && from.dropsXmp(box.body()) ? Bytes.EMPTY : box.stored());
    }
    return Bytes.join(kept);
  }

  /**
   * The edit list plays only the file's own audio. The language and the name are those of an old
   * track.
   */
  private static Bytes cut(Bytes track, Bytes old, GaplessInfo audio) throws IOException {
    if (!Box.find(track, "mdia", "hdlr").text(8, 4).equals("soun")) {
      return track;
    }
    boolean wide = audio.frames() > Integer.MAX_VALUE;
    ByteBuffer list = ByteBuffer.allocate(28).putInt(wide ? 1 << 24 : 0).putInt(1);
    if (wide) {
      list.putLong(audio.frames()).putLong(audio.priming());
    } else {
      list.putInt((int) audio.frames()).putInt((int) audio.priming());
    }
    Bytes edit = Bytes.of(list.putInt(1 << 16));
    Bytes edited = Box.edited(track, unused -> edit, "edts", "elst");
    edited = Box.edited(edited, header -> withDuration(header, 20, audio.frames()), "tkhd");
    Bytes oldHeader = Box.find(old, "mdia", "mdhd");
    Bytes language =
        oldHeader.size() < 24
            ? Bytes.EMPTY
            : oldHeader.slice(oldHeader.size() - LANGUAGE_FROM_END, 2);
    Box.Edit naming = header -> header.patched(header.size() - LANGUAGE_FROM_END, language);
    edited = Box.edited(edited, naming, "mdia", "mdhd");
    return Bytes.join(edited, Box.only(old, Set.of("udta", "meta")::contains));
  }

  /**
   * In version 1 of a header, the two times before the duration and the duration itself have 64
   * bits.
   */
  private static Bytes withDuration(Bytes header, int at, long frames) throws IOException {
    return header.bytes(0, 1)[0] == 1
        ? header.patched(at + 8L, Bytes.of(ByteBuffer.allocate(Long.BYTES).putLong(frames)))
        : header.patched(at, Bytes.ofInt(frames, BIG_ENDIAN));
  }

  private static Bytes shifted(Bytes table, boolean wide, long shift) throws IOException {
    ByteBuffer fields = table.fields(0, (int) table.size(), BIG_ENDIAN);
    for (int at = 8; at < fields.limit(); at += wide ? Long.BYTES : Integer.BYTES) {
      if (wide) {
        fields.putLong(at, fields.getLong(at) + shift);
      } else if ((Integer.toUnsignedLong(fields.getInt(at)) + shift) >>> 32 == 0) {
        fields.putInt(at, fields.getInt(at) + (int) shift);
      } else {
        throw new UnsupportedAudioException(
            "it would be an M4A file of just over 4 GiB, which clipit cannot index; change the bit"
                + " rate");
      }
    }
    return Bytes.of(fields.position(fields.limit()));
  }
}
