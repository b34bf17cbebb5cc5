package clipit.io.ffmpeg;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkScanner;
import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.wav.RiffMetadata;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** What the headers of a WavPack file say that ffmpeg does not pass on. */
final class WavPackHeaders {
  private static final int WAVPACK_HEADER = 32;
  private static final int HYBRID = 8;
  private static final int RIFF_HEADER = 0x21;
  private static final int RIFF_TRAILER = 0x22;
  private static final int OTHER_HEADER = 0x23;

  private WavPackHeaders() {}

  static boolean isHybrid(Bytes stream) throws IOException {
    return stream.size() > WAVPACK_HEADER && (stream.bytes(24, 1)[0] & HYBRID) != 0;
  }

  /**
   * Reads the chunks of the WAV file that a WavPack file was made from, which lie in its blocks.
   */
  static void readChunks(Bytes stream, Metadata into) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    for (long at = 0; stream.text(at, 4).equals("wvpk") && at + WAVPACK_HEADER <= stream.size(); ) {
      long size = 8 + stream.unsignedInt(at + 4, LITTLE_ENDIAN);
      Bytes rest = stream.slice(at + WAVPACK_HEADER, size - WAVPACK_HEADER);
      while (rest.size() >= 4) {
        int header = rest.fields(0, 4, LITTLE_ENDIAN).getInt();
        int start = (header & 0x80) != 0 ? 4 : 2;
        Bytes body = rest.slice(start, 2L * (start == 4 ? header >>> 8 : header >> 8 & 0xFF));
        int id = header & 0x3F;
        if (id == RIFF_HEADER || id == RIFF_TRAILER) {
          addChunks(body.from(id == RIFF_HEADER ? 12 : 0), chunks);
        } else if (id == OTHER_HEADER) {
          into.addOther("the chunks of the file that it was made from");
        }
        rest = rest.from(start + body.size());
      }
      at += size;
    }
    RiffMetadata.read(chunks, into);
  }

  /** A trailer may start with the pad byte of the audio. */
  private static void addChunks(Bytes bytes, List<Chunk> chunks) throws IOException {
    long start = bytes.text(0, 1).equals("\0") ? 1 : 0;
    List<Chunk> all = ChunkScanner.entries(bytes, start, Integer.MAX_VALUE);
    all.stream().takeWhile(chunk -> !chunk.is("data")).forEach(chunks::add);
  }
}
