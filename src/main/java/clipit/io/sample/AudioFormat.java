package clipit.io.sample;

import clipit.block.Layout;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.UnsupportedAudioException;
import clipit.key.Domain;
import clipit.key.SettingException;
import clipit.key.Spelling;
import clipit.key.Unit;
import java.io.IOException;

/**
 * The shape of a stream's samples.
 *
 * @param validBits how many of the encoding's high bits are used
 */
public record AudioFormat(
    int sampleRate, int channels, Encoding encoding, int validBits, Speakers speakers) {
  public static final int MAX_CHANNELS = 64;
  public static final int MIN_RATE = 1000;
  public static final int MAX_RATE = 768_000;

  /** Reads a rate such as 44100 or 44.1k. */
  public static Integer parseRate(String name, String text) {
    double hertz = Domain.range(Unit.FREQUENCY, MIN_RATE, MAX_RATE).parse(name, text).number();
    if (Math.abs(hertz - Math.rint(hertz)) > 1e-6) {
      throw new SettingException(
          name + " " + Spelling.quote(text) + " is no whole number of hertz; round it");
    }
    return (int) Math.rint(hertz);
  }

  /** Refuses what a header says of its rate and channels, if that is nonsense or out of range. */
  public static void check(double rate, long channels) throws IOException {
    if (channels == 0 || !(rate > 0)) {
      throw new MalformedAudioException(
          "its header gives "
              + (channels == 0 ? "0 channels" : "a sample rate of 0")
              + "; export the file again");
    }
    if (channels > MAX_CHANNELS) {
      throw new UnsupportedAudioException(
          "it has " + channels + " channels; split it into files of at most 64");
    }
    if (rate < MIN_RATE || rate > MAX_RATE) {
      throw new UnsupportedAudioException(
          "its sample rate is " + Math.round(rate) + " Hz; resample it to between 1 and 768 kHz");
    }
  }

  /** The same audio in another encoding, with all its bits used. */
  public AudioFormat with(Encoding other) {
    return new AudioFormat(sampleRate, channels, other, other.bits(), speakers);
  }

  public AudioFormat with(Speakers others) {
    return new AudioFormat(sampleRate, others.bits().size(), encoding, validBits, others);
  }

  public AudioFormat at(int rate) {
    return new AudioFormat(rate, channels, encoding, validBits, speakers);
  }

  /** Returns this format as {@link Speakers#reordering} leaves it. */
  public AudioFormat inMaskOrder() {
    return speakers.isInMaskOrder() ? this : with(Speakers.ofMask(speakers.mask(), channels));
  }

  /** Without whole bytes that are unused, which only WAV's extensible header can describe. */
  public AudioFormat packed() {
    return encoding.isFloat()
        ? this
        : new AudioFormat(sampleRate, channels, Encoding.integer(validBits), validBits, speakers);
  }

  /** Whether a header for the other would do for this, whatever the speakers. */
  public boolean isCodedLike(AudioFormat other) {
    return sampleRate == other.sampleRate
        && channels == other.channels
        && encoding == other.encoding
        && validBits == other.validBits;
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
