package clipit.io.caf;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import org.jspecify.annotations.Nullable;

/** The {@code desc} chunk, which gives the format of a CAF file. */
final class DescChunk {
  private static final int SIZE = 32;
  private static final int IS_FLOAT = 1;
  private static final int IS_LITTLE_ENDIAN = 2;

  final double rate;
  final String codec;
  final int channels;
  final int framesPerPacket;
  private final int flags;
  private final int frameSize;
  private final int bits;

  DescChunk(Chunk chunk) throws IOException {
    ByteBuffer fields = chunk.body().fields(0, SIZE, BIG_ENDIAN);
    if (fields.limit() < SIZE) {
      throw new MalformedAudioException("its desc chunk is too short; export the file again");
    }
    rate = fields.getDouble(0);
    codec = chunk.body().text(8, 4);
    flags = fields.getInt(12);
    frameSize = fields.getInt(16);
    framesPerPacket = fields.getInt(20);
    channels = fields.getInt(24);
    bits = fields.getInt(28);
    AudioFormat.check(rate, Integer.toUnsignedLong(channels));
  }

  /** Null for a codec that only ffmpeg decodes. */
  @Nullable StoredFormat stored(Speakers speakers) throws IOException {
    int wholeRate = (int) Math.round(rate);
    if (codec.equals("alaw") || codec.equals("ulaw")) {
      AudioFormat format = new AudioFormat(wholeRate, channels, Encoding.PCM_16, 16, speakers);
      Packing law = codec.equals("alaw") ? Packing.A_LAW : Packing.MU_LAW;
      return new StoredFormat(format, law, BIG_ENDIAN);
    }
    if (!codec.equals("lpcm")) {
      return null;
    }
    boolean isFloat = (flags & IS_FLOAT) != 0;
    int least = Encoding.of(bits, isFloat).bytes();
    int width = frameSize / channels;
    if (frameSize % channels != 0 || width < least || width > (isFloat ? least : 4)) {
      throw StoredFormat.misfit(bits, frameSize);
    }
    return StoredFormat.plain(
        new AudioFormat(wholeRate, channels, Encoding.of(8 * width, isFloat), bits, speakers),
        (flags & IS_LITTLE_ENDIAN) != 0 ? LITTLE_ENDIAN : BIG_ENDIAN);
  }

  /** Describes big-endian samples. It claims whole bytes, as few programs read anything else. */
  static Chunk of(AudioFormat format, double rate) {
    ByteBuffer out = ByteBuffer.allocate(SIZE).putDouble(rate).put("lpcm".getBytes(ISO_8859_1));
    out.putInt(format.encoding().isFloat() ? IS_FLOAT : 0).putInt(format.frameSize()).putInt(1);
    return Chunk.of(
        "desc", Bytes.of(out.putInt(format.channels()).putInt(format.encoding().bits())));
  }
}
