package clipit.io.aiff;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.Speakers;
import clipit.io.sample.StoredFormat;
import clipit.io.sample.StoredFormat.Packing;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The {@code COMM} chunk, which gives the format of an AIFF file. */
final class CommChunk {
  private static final int PLAIN_SIZE = 18;
  private static final int EXPONENT_BIAS = 16_383;

  final int channels;
  final long frames;
  final double rate;
  final String codec;
  private final int bits;

  CommChunk(Chunk chunk, boolean isAifc) throws IOException {
    ByteBuffer fields = chunk.body().fields(0, PLAIN_SIZE, BIG_ENDIAN);
    if (fields.limit() < PLAIN_SIZE) {
      throw new MalformedAudioException("its COMM chunk is too short; export the file again");
    }
    channels = Short.toUnsignedInt(fields.getShort(0));
    frames = Integer.toUnsignedLong(fields.getInt(2));
    bits = fields.getShort(6);
    // An 80-bit float: a sign, 15 bits of exponent, and 64 of a number from 1 to 2.
    rate =
        Math.scalb((double) (fields.getLong(10) >>> 11), fields.getShort(8) - EXPONENT_BIAS - 52);
    codec = isAifc && chunk.size() >= PLAIN_SIZE + 4 ? chunk.body().text(PLAIN_SIZE, 4) : "NONE";
    AudioFormat.check(rate, channels);
  }

  /** Null for a codec that only ffmpeg decodes. */
  @Nullable StoredFormat stored(Speakers speakers) throws IOException {
    String type = codec.toLowerCase(Locale.ROOT);
    int depth =
        switch (type) {
          case "none", "twos", "sowt" -> bits;
          case "raw " -> 8;
          case "alaw", "ulaw" -> 16;
          case "in24", "42ni" -> 24;
          case "in32", "23ni", "fl32" -> 32;
          case "fl64" -> 64;
          default -> Integer.MIN_VALUE;
        };
    if (depth == Integer.MIN_VALUE) {
      return null;
    }
    Packing packing =
        switch (type) {
          case "raw " -> Packing.UNSIGNED_BYTES;
          case "alaw" -> Packing.A_LAW;
          case "ulaw" -> Packing.MU_LAW;
          default -> Packing.PLAIN;
        };
    Encoding encoding = Encoding.of(depth, type.startsWith("fl"));
    AudioFormat format =
        new AudioFormat((int) Math.round(rate), channels, encoding, depth, speakers);
    boolean little = type.equals("sowt") || type.endsWith("ni");
    return new StoredFormat(format, packing, little ? LITTLE_ENDIAN : BIG_ENDIAN);
  }

  /** Describes big-endian samples, with the number of frames still 0. */
  static Chunk of(AudioFormat format, double rate, boolean isAifc) {
    int exponent = Math.getExponent(rate);
    ByteBuffer out = ByteBuffer.allocate(PLAIN_SIZE).putShort((short) format.channels()).putInt(0);
    out.putShort((short) format.validBits()).putShort((short) (exponent + EXPONENT_BIAS));
    out.putLong((long) Math.scalb(rate, 52 - exponent) << 11);
    String codec = format.encoding().isFloat() ? "fl" + format.validBits() : "NONE";
    return Chunk.of("COMM", Bytes.of(out), isAifc ? Bytes.of(codec + "\0\0") : Bytes.EMPTY);
  }

  static Chunk withFrames(Chunk comm, long frames) {
    return Chunk.of("COMM", comm.body().patched(2, Bytes.ofInt(frames, BIG_ENDIAN)));
  }
}
