package clipit.io.wav;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.chunk.ChunkFile;
import clipit.io.container.ReadRequest;
import clipit.io.container.StatedLength;
import clipit.io.file.Bytes;
import clipit.io.file.MalformedAudioException;
import clipit.io.meta.Metadata;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.FrameSource;
import clipit.io.sample.Speakers;
import clipit.io.sample.StoredFormat;
import clipit.io.sample.StoredFormat.Packing;
import clipit.notice.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;

/** The {@code fmt} chunk of a WAV or W64 file: read from an input, and made for an output. */
public final class FmtChunk {
  private static final int PCM = 1;
  private static final int IEEE_FLOAT = 3;
  private static final int A_LAW = 6;
  private static final int MU_LAW = 7;
  private static final int EXTENSIBLE = 0xFFFE;
  private static final int PLAIN_SIZE = 16;
  private static final int EXTENSIBLE_SIZE = 40;
  private static final int GUID_REST = 26;

  /** A sub-format GUID after its two bytes of format tag. */
  private static final byte[] STANDARD_GUID =
      HexFormat.of().parseHex("000000001000800000aa00389b71");

  private static final byte[] AMBISONIC_GUID =
      HexFormat.of().parseHex("00002107d3118644c8c1ca000000");

  private final ByteBuffer fields;
  private final boolean extensible;
  private final int tag;

  public FmtChunk(Chunk chunk, ByteOrder order) throws IOException {
    fields = chunk.body().fields(0, EXTENSIBLE_SIZE, order);
    extensible = fields.limit() >= PLAIN_SIZE && word(0) == EXTENSIBLE;
    if (fields.limit() < (extensible ? EXTENSIBLE_SIZE : PLAIN_SIZE)) {
      throw new MalformedAudioException("its fmt chunk is too short; export the file again");
    }
    tag = extensible ? fields.getInt(24) & 0xFFFF : word(0);
    AudioFormat.check((double) Integer.toUnsignedLong(fields.getInt(4)), channels());
  }

  private int word(int at) {
    return Short.toUnsignedInt(fields.getShort(at));
  }

  private int channels() {
    return word(2);
  }

  /** The audio of the file that this chunk belongs to. */
  public FrameSource audio(ChunkFile file, ReadRequest request) throws IOException {
    if (tag == PCM || tag == IEEE_FLOAT || tag == A_LAW || tag == MU_LAW) {
      return file.audio(stored(request.warnings()));
    }
    file.settle();
    Chunk fact = Chunk.find(file.chunks(), "fact");
    long stated =
        fact == null || fact.size() < 4 ? 0 : fact.body().fields(0, 4, fields.order()).getInt();
    StatedLength length =
        stated > 0 ? new StatedLength(0, stated, mostPadding()) : StatedLength.NONE;
    return request.otherCodecs().decode(codecName(), length);
  }

  /**
   * ADPCM and GSM fill up their last block, whose frames this chunk gives. MP3 adds up to three
   * frames.
   */
  private int mostPadding() {
    boolean hasBlocks =
        (tag == 0x02 || tag == 0x11 || tag == 0x31) && !extensible && fields.limit() >= 20;
    return hasBlocks ? word(18) : Math.max(3 * 1152, 4 * word(12) / channels());
  }

  private String codecName() {
    return switch (tag) {
      case 0x02 -> "Microsoft ADPCM";
      case 0x11 -> "IMA ADPCM";
      case 0x31 -> "GSM";
      case 0x55 -> "MP3";
      default -> "WAV codec 0x" + Integer.toHexString(tag);
    };
  }

  /** How the samples of an uncompressed file are stored. */
  StoredFormat stored(Warnings warnings) throws IOException {
    int bits = word(14);
    int natural = channels() * ((bits + 7) / 8);
    boolean companded = (tag == A_LAW || tag == MU_LAW) && bits == 8;
    Encoding encoding = companded ? Encoding.PCM_16 : Encoding.of(bits, tag != PCM);
    Packing packing = Packing.UNSIGNED_BYTES;
    if (companded) {
      packing = tag == A_LAW ? Packing.A_LAW : Packing.MU_LAW;
    }
    int blockAlign = word(12);
    if (blockAlign > natural && fields.getInt(8) != fields.getInt(4) * natural) {
      if (encoding != Encoding.PCM_24 || blockAlign != 4 * channels()) {
        throw StoredFormat.misfit(bits, blockAlign);
      }
      encoding = Encoding.PCM_32;
      packing = extensible ? packing : Packing.LOW_24;
      warnings.add(
          "its 24-bit samples are stored in 4 bytes each, which the header does not explain; check"
              + " the result");
    } else if (blockAlign != natural) {
      warnings.add("the header's frame size of " + blockAlign + " bytes is wrong; used " + natural);
    }

    return new StoredFormat(
        new AudioFormat(fields.getInt(4), channels(), encoding, validBits(encoding), speakers()),
        packing,
        fields.order());
  }

  private Speakers speakers() {
    Speakers speakers = Speakers.ofMask(extensible ? fields.getInt(20) : 0, channels());
    return Arrays.equals(guidRest(), AMBISONIC_GUID)
        ? speakers.with(Speakers.Basis.AMBISONIC)
        : speakers;
  }

  /** How samples are written under this kind of chunk. */
  public static StoredFormat written(AudioFormat format) {
    return new StoredFormat(format, Packing.UNSIGNED_BYTES, LITTLE_ENDIAN);
  }

  private int validBits(Encoding encoding) {
    if (tag != PCM) {
      return encoding.bits();
    }
    return extensible && word(18) >= 1 && word(18) <= word(14) ? word(18) : word(14);
  }

  /** The rest of the GUID can say that the channels are Ambisonic. */
  private byte[] guidRest() {
    byte[] rest = STANDARD_GUID.clone();
    if (extensible && fields.order() == LITTLE_ENDIAN) {
      fields.get(GUID_REST, rest);
    }
    return rest;
  }

  public void readInto(Metadata metadata) {
    if (!Arrays.equals(guidRest(), STANDARD_GUID)) {
      metadata.addOther("the mark that its channels are Ambisonic");
    }
  }

  /** Whether this chunk, byte for byte, describes little-endian samples in the given format. */
  public boolean describes(AudioFormat format) {
    Encoding encoding = format.encoding();
    return fields.order() == LITTLE_ENDIAN
        && tag == (encoding.isFloat() ? IEEE_FLOAT : PCM)
        && word(12) == format.frameSize()
        && fields.getInt(4) == format.sampleRate()
        && speakers().agreesWith(format.speakers())
        && (word(14) + 7) / 8 == encoding.bytes()
        && validBits(encoding) == format.validBits();
  }

  /**
   * Returns this chunk for another format. It stays extensible unless plain 16-bit mono or stereo
   * comes out, which some programs read only under a plain header.
   */
  public Chunk rewrittenFor(AudioFormat format) {
    boolean plain =
        format.encoding().bytes() <= 2
            && format.speakers().goesWithoutSaying()
            && Arrays.equals(guidRest(), STANDARD_GUID);
    return plain || !speakers().agreesWith(format.speakers())
        ? of(format)
        : make(format, extensible, extensible ? fields.getInt(20) : 0, guidRest());
  }

  public static Chunk of(AudioFormat format) {
    boolean placed = !format.speakers().goesWithoutSaying();
    return make(format, placed, placed ? format.speakers().mask() : 0, STANDARD_GUID);
  }

  private static Chunk make(AudioFormat format, boolean extensible, int mask, byte[] guidRest) {
    Encoding encoding = format.encoding();
    int tag = encoding.isFloat() ? IEEE_FLOAT : PCM;
    boolean extend = extensible || format.validBits() != encoding.bits();
    ByteBuffer out = ByteBuffer.allocate(EXTENSIBLE_SIZE).order(LITTLE_ENDIAN);
    out.putShort((short) (extend ? EXTENSIBLE : tag)).putShort((short) format.channels());
    out.putInt(format.sampleRate()).putInt(format.sampleRate() * format.frameSize());
    out.putShort((short) format.frameSize()).putShort((short) encoding.bits());
    if (extend) {
      out.putShort((short) (EXTENSIBLE_SIZE - PLAIN_SIZE - 2)).putShort((short) format.validBits());
      out.putInt(mask).putShort((short) tag).put(guidRest);
    } else if (encoding.isFloat()) {
      out.putShort((short) 0);
    }
    return Chunk.of("fmt ", Bytes.of(out));
  }
}
