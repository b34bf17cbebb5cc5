package clipit.io.sample;

import be.tarsos.dsp.io.TarsosDSPAudioFloatConverter;
import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import clipit.io.file.MalformedAudioException;
import java.nio.ByteOrder;

/**
 * How samples lie in a file.
 *
 * @param format what they are once unpacked
 */
public record StoredFormat(AudioFormat format, Packing packing, ByteOrder order) {
  /** What must be undone to get plain PCM or float. */
  public enum Packing {
    PLAIN,
    /** Plain, except that 8-bit samples count up from the lowest, as in WAV. */
    UNSIGNED_BYTES,
    A_LAW,
    MU_LAW,
    /** 24 bits in the low three of four bytes, as ALSA's S24_LE. */
    LOW_24
  }

  public static StoredFormat plain(AudioFormat format, ByteOrder order) {
    return new StoredFormat(format, Packing.PLAIN, order);
  }

  /** Returns the failure of a header whose frames do not fit its samples. */
  public static MalformedAudioException misfit(int bits, int frameSize) {
    String sizes = bits + "-bit samples but frames of " + frameSize + " bytes";
    return new MalformedAudioException("its header gives " + sizes + "; export the file again");
  }

  public boolean isCompanded() {
    return packing == Packing.A_LAW || packing == Packing.MU_LAW;
  }

  public int frameSize() {
    return isCompanded() ? format.channels() : format.frameSize();
  }

  /** The unpacked samples, in TarsosDSP's terms. */
  public TarsosDSPAudioFormat tarsos() {
    Encoding encoding = format.encoding();
    TarsosDSPAudioFormat.Encoding integers =
        encoding == Encoding.PCM_8 && packing == Packing.UNSIGNED_BYTES
            ? TarsosDSPAudioFormat.Encoding.PCM_UNSIGNED
            : TarsosDSPAudioFormat.Encoding.PCM_SIGNED;
    return new TarsosDSPAudioFormat(
        encoding.isFloat() ? TarsosDSPAudioFloatConverter.PCM_FLOAT : integers,
        (float) format.sampleRate(),
        encoding.bits(),
        format.channels(),
        format.frameSize(),
        (float) format.sampleRate(),
        order == ByteOrder.BIG_ENDIAN && !isCompanded());
  }

  /** Unpacks in place, and returns the new number of bytes: twice as many if companded. */
  public int unpack(byte[] bytes, int offset, int length) throws MalformedAudioException {
    if (packing == Packing.LOW_24) {
      raise(bytes, offset, length);
    }
    for (int i = length - 1; isCompanded() && i >= 0; i--) {
      int sample =
          packing == Packing.A_LAW ? expandALaw(bytes[offset + i]) : expandMuLaw(bytes[offset + i]);
      bytes[offset + 2 * i] = (byte) sample;
      bytes[offset + 2 * i + 1] = (byte) (sample >> 8);
    }
    return isCompanded() ? 2 * length : length;
  }

  private void raise(byte[] bytes, int offset, int length) throws MalformedAudioException {
    for (int at = offset; at < offset + length; at += 4) {
      if (order == ByteOrder.BIG_ENDIAN
          || (bytes[at + 3] != 0 && bytes[at + 3] != bytes[at + 2] >> 7)) {
        throw new MalformedAudioException(
            "its header gives 24-bit samples, but they fill 4 bytes each; export the file again");
      }
      System.arraycopy(bytes, at, bytes, at + 1, 3);
      bytes[at] = 0;
    }
  }

  /** ITU-T G.711: a sign, three bits of segment and four of step, every other bit inverted. */
  private static int expandALaw(byte stored) {
    int code = stored ^ 0x55;
    int segment = code >> 4 & 7;
    int step = (code & 15) * 16 + 8;
    int magnitude = segment == 0 ? step : (step + 256) << (segment - 1);
    return (code & 0x80) != 0 ? magnitude : -magnitude;
  }

  private static int expandMuLaw(byte stored) {
    int code = ~stored;
    int magnitude = (((code & 15) * 8 + 132) << (code >> 4 & 7)) - 132;
    return (code & 0x80) != 0 ? -magnitude : magnitude;
  }
}
