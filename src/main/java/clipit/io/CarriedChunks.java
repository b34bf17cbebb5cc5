package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The chunks of an input as they go into its output: all of them, less what has become untrue. */
final class CarriedChunks {
  /** Peaks, checksums, replay gain, and the waveform overviews of several editors. */
  static final Set<String> STALE = Set.of("PEAK", "levl", "MD5 ", "rgad", "ovwf", "DGDA", "LGWV");

  private static final int BEXT_VERSION = 346;
  private static final int BEXT_LOUDNESS = 412;
  private static final int BEXT_LOUDNESS_END = 422;
  private static final short NOT_MEASURED = 0x7FFF;
  private static final int LARGEST_EDITED = 1 << 20;

  private final WavFile input;
  private final AudioFormat format;

  CarriedChunks(WavFile input, AudioFormat format) {
    this.input = input;
    this.format = format;
  }

  /** The chunks before the audio, for so many frames; -1 if their number is not certain. */
  List<Chunk> head(long frames) throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    FmtChunk fmt = input.fmt();
    boolean rewritten = !fmt.describes(format);
    boolean newFact = rewritten || input.data().isRepaired();
    for (Chunk chunk : input.head()) {
      if (chunk.is("fmt ") && WavFile.find(chunks, "fmt ") == null) {
        chunks.add(rewritten ? chunk.replacedBy("fmt ", fmt.rewrittenFor(format)) : chunk);
        if (newFact && format.encoding().isFloat() && frames >= 0) {
          chunks.add(
              chunk.replacedBy("fact", littleEndian(Math.min(frames, WavFile.UNKNOWN_SIZE))));
        }
      } else if (!(newFact && chunk.is("fact"))) {
        carry(chunk, chunks);
      }
    }
    return chunks;
  }

  List<Chunk> tail() throws IOException {
    List<Chunk> chunks = new ArrayList<>();
    for (Chunk chunk : input.tail()) {
      carry(chunk, chunks);
    }
    return chunks;
  }

  @Nullable Chunk trailer() {
    return input.trailer();
  }

  private void carry(Chunk chunk, List<Chunk> chunks) throws IOException {
    if (STALE.contains(chunk.id()) || chunk.is("fmt ") || chunk.is("ds64")) {
      return;
    }
    if (chunk.is("bext")) {
      chunks.add(withoutBextLoudness(chunk));
    } else if (input.container().equals("RIFX") && RifxChunks.isConvertible(chunk)) {
      chunks.add(
          chunk.startingWith(RifxChunks.toLittleEndian(chunk.id(), chunk.body(LARGEST_EDITED))));
    } else {
      chunks.add(chunk);
    }
  }

  private static byte[] littleEndian(long number) {
    return ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt((int) number).array();
  }

  /** Version 2 of EBU Tech 3285 added five loudness fields, with a value for "not measured". */
  private static Chunk withoutBextLoudness(Chunk chunk) throws IOException {
    ByteBuffer fields =
        ByteBuffer.wrap(chunk.body(BEXT_LOUDNESS_END)).order(ByteOrder.LITTLE_ENDIAN);
    if (fields.limit() < BEXT_LOUDNESS_END || fields.getShort(BEXT_VERSION) < 2) {
      return chunk;
    }
    for (int at = BEXT_LOUDNESS; at < BEXT_LOUDNESS_END; at += 2) {
      fields.putShort(at, NOT_MEASURED);
    }
    return chunk.startingWith(fields.array());
  }
}
