package clipit.io;

import clipit.block.Layout;

/**
 * The shape of a stream's samples.
 *
 * @param validBits how many of the encoding's high bits are used
 * @param channelMask the speaker of each channel, as in WAVE_FORMAT_EXTENSIBLE; 0 if not given
 */
public record AudioFormat(
    int sampleRate, int channels, Encoding encoding, int validBits, int channelMask) {
  public static final int MAX_CHANNELS = 64;
  public static final int MIN_RATE = 1000;
  public static final int MAX_RATE = 768_000;

  /** The same audio in another encoding, with all its bits used. */
  public AudioFormat with(Encoding other) {
    return new AudioFormat(sampleRate, channels, other, other.bits(), channelMask);
  }

  public Layout layout() {
    return new Layout(sampleRate, channels);
  }

  public int frameSize() {
    return channels * encoding.bytes();
  }

  /** The highest sample that is not beyond full scale. */
  public float highestCode() {
    return encoding.isFloat() ? 1 : (float) (1 - Math.scalb(1.0, 1 - validBits));
  }

  /** Such as "24-bit" or "32-bit float". */
  public String depth() {
    return validBits + (encoding.isFloat() ? "-bit float" : "-bit");
  }
}
