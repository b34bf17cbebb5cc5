package clipit.io.flac;

import clipit.io.file.MalformedAudioException;
import java.io.IOException;
import java.util.Arrays;

/** Decodes frames, for one thread. Samples are longs, as the side of 32-bit stereo has 33 bits. */
final class FrameDecoder {
  private static final int FIRST = Predictor.FIRST;

  private final Predictor predictor = new Predictor();
  private long[][] channels = new long[0][];

  /** The samples of the latest frame, from {@link Predictor#FIRST} on. */
  long[][] channels() {
    return channels;
  }

  /**
   * Returns where the frame ends.
   *
   * @throws EOFException if that would be after {@code to}
   */
  int decode(byte[] bytes, int from, int to, FrameHeader header, int bits) throws IOException {
    int count = header.blockSize();
    if (channels.length != header.channels() || channels[0].length < FIRST + count) {
      channels = new long[header.channels()][FIRST + count];
    }
    BitReader in = new BitReader(bytes, from + header.length(), to);
    int side = FrameHeader.sideChannel(header.assignment());
    for (int channel = 0; channel < channels.length; channel++) {
      subframe(in, channels[channel], count, channel == side ? bits + 1 : bits);
    }
    if (side >= 0) {
      toLeftAndRight(header.assignment(), channels[0], channels[1], count);
    }
    return in.endFrame();
  }

  private void subframe(BitReader in, long[] samples, int count, int depth) throws IOException {
    int type = in.unsigned(7);
    int wasted = in.unsigned(1) == 0 ? 0 : in.unary() + 1;
    int bits = depth - wasted;
    require(bits > 0);
    if (type == 0) {
      Arrays.fill(samples, FIRST, FIRST + count, in.signed(bits));
    } else if (type == 1) {
      plain(in, samples, FIRST, FIRST + count, bits);
    } else {
      predicted(in, samples, count, bits, type);
    }
    for (int i = FIRST; wasted > 0 && i < FIRST + count; i++) {
      samples[i] <<= wasted;
    }
  }

  private static void plain(BitReader in, long[] samples, int from, int to, int bits)
      throws IOException {
    for (int i = from; i < to; i++) {
      samples[i] = in.signed(bits);
    }
  }

  private void predicted(BitReader in, long[] samples, int count, int bits, int type)
      throws IOException {
    boolean fixed = type < 32;
    int order = fixed ? type - 8 : type - 31;
    int highest = fixed ? Predictor.HIGHEST_FIXED_ORDER : Predictor.HIGHEST_ORDER;
    require(order >= 0 && order <= Math.min(count, highest));
    plain(in, samples, FIRST, FIRST + order, bits);
    if (fixed) {
      predictor.setFixed(order);
    } else {
      int precision = in.unsigned(4) + 1;
      int shift = (int) in.signed(5);
      require(precision < 16 && shift >= 0);
      predictor.reset(order, precision, shift);
      plain(in, predictor.coefficients, 0, order, precision);
    }
    residuals(in, samples, count, order);
    predictor.restore(samples, count);
  }

  private static void residuals(BitReader in, long[] samples, int count, int order)
      throws IOException {
    int parameterBits = 4 + in.unsigned(2);
    int partitionOrder = in.unsigned(4);
    int size = count >> partitionOrder;
    require(parameterBits <= 5 && size << partitionOrder == count && size >= order);
    for (int from = FIRST + order, to = FIRST + size; to <= FIRST + count; from = to, to += size) {
      int parameter = in.unsigned(parameterBits);
      if (parameter == (1 << parameterBits) - 1) {
        plain(in, samples, from, to, in.unsigned(5));
      } else {
        in.rice(samples, from, to, parameter);
      }
    }
  }

  private static void toLeftAndRight(int assignment, long[] first, long[] second, int count) {
    if (assignment == FrameHeader.LEFT_SIDE) {
      for (int i = FIRST; i < FIRST + count; i++) {
        second[i] = first[i] - second[i];
      }
      return;
    }
    if (assignment == FrameHeader.SIDE_RIGHT) {
      for (int i = FIRST; i < FIRST + count; i++) {
        first[i] += second[i];
      }
      return;
    }
    for (int i = FIRST; i < FIRST + count; i++) {
      long right = first[i] - (second[i] >> 1);
      first[i] = right + second[i];
      second[i] = right;
    }
  }

  private static void require(boolean valid) throws MalformedAudioException {
    if (!valid) {
      throw new MalformedAudioException(
          "one of its frames is not valid FLAC; restore it from a copy");
    }
  }
}
