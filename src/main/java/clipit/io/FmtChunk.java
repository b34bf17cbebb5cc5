package clipit.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** The {@code fmt} chunk of a WAV file: read from an input, and made for an output. */
final class FmtChunk {
  private static final int PCM = 1;
  private static final int IEEE_FLOAT = 3;
  private static final int A_LAW = 6;
  private static final int MU_LAW = 7;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int PLAIN_SIZE = 16;
  private static final int EXTENSIBLE_SIZE = 40;

  /** A sub-format GUID after its two bytes of format tag. */
  private static final String STANDARD_GUID = "000000001000800000aa00389b71";

  private final ByteBuffer fields;
  private final boolean extensible;
  private final int tag;

  FmtChunk(Chunk chunk, ByteOrder order) throws IOException {
    fields = ByteBuffer.wrap(chunk.body(EXTENSIBLE_SIZE)).order(order);
    extensible = fields.limit() >= PLAIN_SIZE && word(0) == EXTENSIBLE;
    if (fields.limit() < (extensible ? EXTENSIBLE_SIZE : PLAIN_SIZE)) {
      throw new MalformedAudioException("its fmt chunk is too short; export the file again");
    }
    tag = extensible ? fields.getInt(24) & 0xFFFF : word(0);
    long rate = Integer.toUnsignedLong(fields.getInt(4));
    if (channels() == 0 || rate == 0) {
      throw new MalformedAudioException(
          "its header gives "
              + (rate == 0 ? "a sample rate of 0" : "0 channels")
              + "; export the file again");
    }
    if (channels() > AudioFormat.MAX_CHANNELS) {
      throw new UnsupportedAudioException(
          "it has " + channels() + " channels; split it into files of at most 64");
    }
    if (rate < AudioFormat.MIN_RATE || rate > AudioFormat.MAX_RATE) {
      throw new UnsupportedAudioException(
          "its sample rate is " + rate + " Hz; resample it to between 1 and 768 kHz");
    }
  }

  private int word(int at) {
    return Short.toUnsignedInt(fields.getShort(at));
  }

  private int channels() {
    return word(2);
  }

  /** Whether the samples are in a codec that only ffmpeg can decode. */
  boolean isCompressed() {
    return tag != PCM && tag != IEEE_FLOAT && tag != A_LAW && tag != MU_LAW;
  }

  String codecName() {
    return switch (tag) {
      case 0x02 -> "Microsoft ADPCM";
      case 0x11 -> "IMA ADPCM";
      case 0x31 -> "GSM";
      case 0x55 -> "MP3";
      default -> "WAV codec 0x" + Integer.toHexString(tag);
    };
  }

  /** How the samples of an uncompressed file are stored. */
  StoredFormat stored(List<String> warnings) throws IOException {
    int bits = word(14);
    int natural = channels() * ((bits + 7) / 8);
    Encoding encoding = encoding(bits);
    StoredFormat.Packing packing =
        switch (tag) {
          case A_LAW -> StoredFormat.Packing.A_LAW;
          case MU_LAW -> StoredFormat.Packing.MU_LAW;
          default -> StoredFormat.Packing.PLAIN;
        };
    int blockAlign = word(12);
    if (blockAlign > natural && fields.getInt(8) != fields.getInt(4) * natural) {
      if (encoding != Encoding.PCM_24 || blockAlign != 4 * channels()) {
        throw new MalformedAudioException(
            "its header gives "
                + bits
                + "-bit samples but frames of "
                + blockAlign
                + " bytes; export the file again");
      }
      encoding = Encoding.PCM_32;
      packing = extensible ? packing : StoredFormat.Packing.LOW_24;
      warnings.add(
          "its 24-bit samples are stored in 4 bytes each, which the header does not explain; check"
              + " the result");
    } else if (blockAlign != natural) {
      warnings.add("the header's frame size of " + blockAlign + " bytes is wrong; used " + natural);
    }
    AudioFormat format =
        new AudioFormat(
            fields.getInt(4),
            channels(),
            encoding,
            validBits(encoding),
            extensible ? fields.getInt(20) : 0);
    return new StoredFormat(format, packing, fields.order());
  }

  private Encoding encoding(int bits) throws IOException {
    if (tag == PCM && bits >= 1 && bits <= 32) {
      return Encoding.integer(bits);
    }
    if (tag == IEEE_FLOAT && (bits == 32 || bits == 64)) {
      return bits == 32 ? Encoding.FLOAT_32 : Encoding.FLOAT_64;
    }
    if ((tag == A_LAW || tag == MU_LAW) && bits == 8) {
      return Encoding.PCM_16;
    }
    throw new UnsupportedAudioException(
        "it has "
            + bits
            + "-bit samples; convert it to PCM of up to 32 bits or to 32- or 64-bit float");
  }

  private int validBits(Encoding encoding) {
    if (tag != PCM) {
      return encoding.bits();
    }
    return extensible && word(18) >= 1 && word(18) <= word(14) ? word(18) : word(14);
  }

  /** Whether this chunk, byte for byte, describes little-endian samples in the given format. */
  boolean describes(AudioFormat format) {
    Encoding encoding = format.encoding();
    return fields.order() == ByteOrder.LITTLE_ENDIAN
        && tag == (encoding.isFloat() ? IEEE_FLOAT : PCM)
        && word(12) == format.frameSize()
        && (word(14) + 7) / 8 == encoding.bytes()
        && validBits(encoding) == format.validBits();
  }

  /** A chunk for the format. It is extensible if this one is, or if only that can describe it. */
  byte[] rewrittenFor(AudioFormat format) {
    Encoding encoding = format.encoding();
    int newTag = encoding.isFloat() ? IEEE_FLOAT : PCM;
    boolean extend =
        extensible || format.channelMask() != 0 || format.validBits() != encoding.bits();
    ByteBuffer out = ByteBuffer.allocate(EXTENSIBLE_SIZE).order(ByteOrder.LITTLE_ENDIAN);
    out.putShort((short) (extend ? EXTENSIBLE : newTag)).putShort((short) format.channels());
    out.putInt(format.sampleRate()).putInt(format.sampleRate() * format.frameSize());
    out.putShort((short) format.frameSize()).putShort((short) encoding.bits());
    if (!extend) {
      return Arrays.copyOf(out.array(), encoding.isFloat() ? PLAIN_SIZE + 2 : PLAIN_SIZE);
    }
    out.putShort((short) (EXTENSIBLE_SIZE - PLAIN_SIZE - 2)).putShort((short) format.validBits());
    out.putInt(format.channelMask()).putShort((short) newTag);
    // The rest of the GUID can say that the channels are Ambisonic.
    boolean keepGuid = extensible && fields.order() == ByteOrder.LITTLE_ENDIAN;
    return out.put(
            keepGuid
                ? Arrays.copyOfRange(fields.array(), 26, EXTENSIBLE_SIZE)
                : HexFormat.of().parseHex(STANDARD_GUID))
        .array();
  }
}
