package clipit.io.vorbis;

import clipit.io.file.MalformedAudioException;
import clipit.io.sample.AudioFormat;
import java.io.IOException;
import java.util.List;

/**
 * Decodes one Vorbis stream. JOrbis is not used: it decodes under one lock for all threads, and its
 * tables come from {@link Math}, which may differ between JDKs.
 */
public final class VorbisDecoder {
  private static final int SIGNATURE_BYTES = 7;

  /** All codebooks together may hold this many numbers; those of real encoders hold a tenth. */
  private static final int LARGEST_SETUP = 1 << 22;

  /** A short header may hold fewer, so that a chain of them costs no more than its size. */
  private static final int SMALL_SETUP = 1 << 16;

  private static final int NUMBERS_PER_BIT = 100;

  private final int channels;
  private final int sampleRate;
  private final int shortBins;
  private final int longBins;
  private final boolean[] modeIsLong;
  private final Mapping[] modeMappings;
  private final float[][] envelopes;
  private final float[][] samples;
  private final float[][] scratch;
  private float[][] current;
  private float[][] previous;
  private int previousBins;

  /** Takes the first and the third packet of the stream. */
  public VorbisDecoder(byte[] identification, byte[] setup) throws IOException {
    PacketBits bits = afterSignature(identification, 1);
    bits.require(bits.read(32) == 0);
    channels = bits.read(8);
    sampleRate = bits.read(32);
    AudioFormat.check((double) Integer.toUnsignedLong(sampleRate), channels);
    for (int bitrate = 0; bitrate < 3; bitrate++) {
      bits.read(32);
    }
    shortBins = (1 << bits.read(4)) / 2;
    longBins = (1 << bits.read(4)) / 2;
    bits.require(shortBins >= 32 && shortBins <= longBins && longBins <= 4096);

    bits = afterSignature(setup, 5);
    Mapping[] mappings = readMappings(bits);
    modeIsLong = new boolean[bits.read(6) + 1];
    modeMappings = new Mapping[modeIsLong.length];
    for (int mode = 0; mode < modeIsLong.length; mode++) {
      modeIsLong[mode] = bits.flag();
      bits.require(bits.read(32) == 0);
      modeMappings[mode] = mappings[bits.index(8, mappings.length)];
    }
    bits.require(bits.flag());
    envelopes = new float[channels][longBins];
    samples = new float[channels][longBins];
    current = new float[channels][longBins];
    previous = new float[channels][longBins];
    scratch = new float[2][longBins / 2];
  }

  private static PacketBits afterSignature(byte[] packet, int type) throws MalformedAudioException {
    PacketBits bits = new PacketBits(packet);
    bits.require(bits.read(8) == type);
    for (int i = 1; i < SIGNATURE_BYTES; i++) {
      bits.read(8);
    }
    return bits;
  }

  private Mapping[] readMappings(PacketBits bits) throws MalformedAudioException {
    Codebook[] books = new Codebook[bits.read(8) + 1];
    int room = (int) Math.min(LARGEST_SETUP, SMALL_SETUP + NUMBERS_PER_BIT * bits.remaining());
    for (int i = 0; i < books.length; i++) {
      books[i] = new Codebook(bits, room);
      room -= books[i].size;
    }
    for (int unused = bits.read(6); unused >= 0; unused--) {
      bits.require(bits.read(16) == 0);
    }
    Floor[] floors = new Floor[bits.read(6) + 1];
    for (int i = 0; i < floors.length; i++) {
      floors[i] =
          bits.index(16, 2) == 0 ? new SpectralPairFloor(bits, books) : new LineFloor(bits, books);
    }
    Residue[] residues = new Residue[bits.read(6) + 1];
    for (int i = 0; i < residues.length; i++) {
      residues[i] = new Residue(bits, books);
    }
    Mapping[] mappings = new Mapping[bits.read(6) + 1];
    for (int i = 0; i < mappings.length; i++) {
      mappings[i] = new Mapping(bits, channels, floors, residues);
    }
    return mappings;
  }

  public int channels() {
    return channels;
  }

  public int sampleRate() {
    return sampleRate;
  }

  /** Returns the length of a long block, which is the most that an encoder pads with. */
  public int longBlock() {
    return 2 * longBins;
  }

  /** Returns -1 for a packet that holds no audio. */
  private int readMode(PacketBits bits) {
    int mode = bits.flag() ? -1 : bits.read(PacketBits.width(modeIsLong.length - 1));
    return mode >= modeIsLong.length || bits.remaining() < 0 ? -1 : mode;
  }

  /** Returns how many frames these packets will give if they are decoded next. */
  public long framesIn(List<byte[]> packets) {
    long frames = 0;
    int last = previousBins;
    for (byte[] packet : packets) {
      int mode = readMode(new PacketBits(packet));
      if (mode >= 0) {
        int bins = modeIsLong[mode] ? longBins : shortBins;
        frames += last == 0 ? 0 : (last + bins) / 2;
        last = bins;
      }
    }
    return frames;
  }

  /** Forgets the last block, as the next packet does not follow it. */
  public void reset() {
    previousBins = 0;
  }

  /** Returns the number of frames that are then in {@link #samples}. A first packet gives none. */
  public int decode(byte[] packet) {
    PacketBits bits = new PacketBits(packet);
    int mode = readMode(bits);
    if (mode < 0) {
      return 0;
    }
    int bins = modeIsLong[mode] ? longBins : shortBins;
    // These flags repeat the sizes of the blocks before and after.
    bits.read(modeIsLong[mode] ? 2 : 0);
    modeMappings[mode].decode(bits, current, envelopes, bins);
    for (int channel = 0; channel < channels; channel++) {
      BlockTransform.of(bins).apply(current[channel], scratch[0], scratch[1]);
      if (previousBins > 0) {
        overlap(previous[channel], previousBins / 2, current[channel], bins / 2, samples[channel]);
      }
    }
    int frames = previousBins == 0 ? 0 : (previousBins + bins) / 2;
    float[][] spent = previous;
    previous = current;
    current = spent;
    previousBins = bins;
    return frames;
  }

  /**
   * Fills the frames from the middle of one block to that of the next. Both are mirrored at the
   * point where they cross, the old one evenly and the new one oddly.
   */
  private static void overlap(float[] old, int before, float[] fresh, int after, float[] out) {
    int reach = Math.min(before, after);
    float[] slope = BlockTransform.of(2 * reach).slope;
    for (int i = 0; i < reach; i++) {
      float falling = -old[i];
      float rising = fresh[2 * after - 1 - i];
      out[before - 1 - i] = falling * slope[reach + i] + rising * slope[reach - 1 - i];
      out[before + i] = falling * slope[reach - 1 - i] - rising * slope[reach + i];
    }
    for (int i = reach; i < before; i++) {
      out[before - 1 - i] = -old[i];
    }
    for (int i = reach; i < after; i++) {
      out[before + i] = -fresh[2 * after - 1 - i];
    }
  }

  /** The channels are in Vorbis' order. */
  public float[][] samples() {
    return samples;
  }
}
