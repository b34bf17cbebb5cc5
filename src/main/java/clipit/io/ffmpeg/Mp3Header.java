package clipit.io.ffmpeg;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.container.StatedLength;
import clipit.io.file.Bytes;
import clipit.io.meta.GaplessInfo;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.IntSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the first frame of an MP3 says of the stream. ffmpeg's versions cut an MP3 differently, and
 * none knows iTunes' way.
 *
 * @param frames that the packets decode to; -1 if it does not say
 * @param delay the encoder's; -1 if it does not say
 * @param delayAt where the delay and the padding stand in the stream
 */
public record Mp3Header(
    int sampleRate, int kilobits, long frames, int delay, int padding, int delayAt) {
  /** This is LAME's. */
  public static final int ENCODER_DELAY = 576;

  /** Every decoder gives this many frames before the encoder's delay. */
  public static final int DECODER_DELAY = 529;

  private static final int[] RATES = {44_100, 48_000, 32_000, 0};

  /** These are the bit rates of layer 3 from 32 kHz up, and below that. */
  public static final List<Integer> KILOBITS =
      List.of(32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320);

  public static final List<Integer> LOW_RATE_KILOBITS =
      List.of(8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160);

  /** The Xing header has a field of each of these sizes, if its bit is set in the flags. */
  private static final int[] XING_FIELDS = {4, 4, 100, 4};

  private static final int LAME_DELAY_AT = 21;
  private static final int CHECKSUM_AFTER_DELAY = 13;
  private static final int MOST_PADDING = 4608;
  private static final int SEARCHED = 200;

  /** Without a header, the bit rate is the mean of so many packets. */
  private static final int SAMPLED_PACKETS = 2000;

  public static Mp3Header of(Bytes stream) throws IOException {
    ByteBuffer fields = stream.fields(0, SEARCHED, BIG_ENDIAN);
    String text = stream.text(0, SEARCHED);
    int rate = fields.limit() < 4 ? 0 : rateOf(fields.getInt(0));
    int at = Math.max(text.lastIndexOf("Xing", 38), text.lastIndexOf("Info", 38));
    if (rate == 0 || at < 4 || at + 16 > fields.limit() || (fields.getInt(at + 4) & 1) == 0) {
      return new Mp3Header(rate, meanKilobits(stream, false), -1, -1, 0, 0);
    }
    int flags = fields.getInt(at + 4);
    long frames = Integer.toUnsignedLong(fields.getInt(at + 8)) * framesPerPacket(rate);
    boolean counted = (flags & 2) != 0 && text.startsWith("Xing", at);
    double bytes = counted ? Integer.toUnsignedLong(fields.getInt(at + 12)) : 0;
    int kilobits =
        bytes > 0 && frames > 0
            ? (int) Math.round(0.008 * bytes * rate / (double) frames)
            : meanKilobits(stream, true);
    at += 8;
    for (int field = 0; field < XING_FIELDS.length; field++) {
      at += (flags >> field & 1) * XING_FIELDS[field];
    }
    if (at + LAME_DELAY_AT + 4 > fields.limit()
        || !text.substring(at, at + 4).matches("LAME|Lav[fc]")) {
      return new Mp3Header(rate, kilobits, frames, -1, 0, 0);
    }
    int both = fields.getInt(at + LAME_DELAY_AT);
    return new Mp3Header(
        rate, kilobits, frames, both >>> 20, both >> 8 & 0xFFF, at + LAME_DELAY_AT);
  }

  /**
   * Returns LAME's stream with a delay and a padding that leave so many frames, from after the
   * lead. ffmpeg itself states too little padding where that fills more than its last frame.
   */
  public static Bytes cut(Bytes stream, int lead, long length) throws IOException {
    Mp3Header header = of(stream);
    byte[] bytes = stream.bytes(0, SEARCHED);
    int checksumAt = header.delayAt + CHECKSUM_AFTER_DELAY;
    if (header.delay < 0 || checksumAt + Short.BYTES > bytes.length) {
      throw new IOException("ffmpeg wrote no header for a gapless decoder; try another ffmpeg");
    }
    int delay = ENCODER_DELAY + lead;
    int padding = (int) (header.frames - delay - length);
    ByteBuffer fields = ByteBuffer.wrap(bytes);
    fields.putInt(header.delayAt, delay << 20 | padding << 8 | (bytes[header.delayAt + 3] & 0xFF));
    int crc = 0;
    for (int bit = 0; bit < Byte.SIZE * checksumAt; bit++) {
      crc = (crc >> 1) ^ (((crc ^ (bytes[bit / 8] >> (bit % 8))) & 1) == 0 ? 0 : 0xA001);
    }
    fields.putShort(checksumAt, (short) crc);
    return stream.patched(0, Bytes.of(bytes));
  }

  /**
   * Returns 0 for anything but a header of layer 3. The later versions halve and quarter the rate.
   */
  private static int rateOf(int header) {
    int version = header >> 19 & 3;
    return header >>> 21 != 0x7FF || (header >> 17 & 3) != 1
        ? 0
        : RATES[header >> 10 & 3] >> (version == 3 ? 0 : version == 2 ? 1 : 2);
  }

  private static int framesPerPacket(int sampleRate) {
    return sampleRate < 32_000 ? 576 : 1152;
  }

  /** Returns the bit rate if it is constant, and otherwise 0. */
  static int constantKilobits(Bytes stream) throws IOException {
    IntSummaryStatistics rates = kilobitsOfPackets(stream, true);
    return rates.getMin() == rates.getMax() && !stream.text(0, 42).matches("(?s).*(Xing|VBRI).*")
        ? rates.getMin()
        : 0;
  }

  private static int meanKilobits(Bytes stream, boolean skipsFirst) throws IOException {
    return (int) kilobitsOfPackets(stream, skipsFirst).getAverage();
  }

  private static IntSummaryStatistics kilobitsOfPackets(Bytes stream, boolean skipsFirst)
      throws IOException {
    IntSummaryStatistics rates = new IntSummaryStatistics();
    for (long at = 0; rates.getCount() < SAMPLED_PACKETS && at + 4 <= stream.size(); ) {
      int header = stream.fields(at, 4, BIG_ENDIAN).getInt();
      int rate = rateOf(header);
      int index = (header >> 12 & 15) - 1;
      if (rate == 0 || index < 0 || index >= KILOBITS.size()) {
        break;
      }
      int kilobits = (rate < 32_000 ? LOW_RATE_KILOBITS : KILOBITS).get(index);
      if (at > 0 || !skipsFirst) {
        rates.accept(kilobits);
      }
      at += 125L * framesPerPacket(rate) * kilobits / rate + (header >> 9 & 1);
    }
    return rates;
  }

  /** Returns NaN if the header does not say. */
  double seconds() {
    return frames <= 0 ? Double.NaN : (double) frames / sampleRate;
  }

  /** LAME's own statement wins, as a tag may have been copied from another file. */
  StatedLength length(@Nullable GaplessInfo itunes) {
    if (delay >= 0) {
      long left = frames > delay + padding ? frames - delay - padding : -1;
      return new StatedLength(delay + (long) DECODER_DELAY, left, MOST_PADDING);
    }
    return itunes == null || itunes.priming() > MOST_PADDING
        ? StatedLength.NONE
        : new StatedLength(itunes.priming() + DECODER_DELAY, itunes.frames(), MOST_PADDING);
  }
}
