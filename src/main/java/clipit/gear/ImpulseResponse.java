package clipit.gear;

import clipit.block.Block;
import clipit.dsp.Rows;
import clipit.dsp.resampling.Resampler;
import clipit.io.AudioInput;
import clipit.io.file.Source;
import clipit.key.SettingException;
import clipit.notice.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** How a speaker or a room answers a click, from an audio file. Immutable. */
public final class ImpulseResponse {
  private static final int LONGEST_SECONDS = 10;

  private final float[][] taps;
  private final int rate;
  private final Map<Integer, Convolver> atRates = new ConcurrentHashMap<>();

  /** A file that cannot serve is a {@link SettingException}. */
  public ImpulseResponse(Path file) throws IOException {
    Warnings warnings = new Warnings();
    try (AudioInput input = new AudioInput(Source.of(file), 0, warnings)) {
      rate = input.format().sampleRate();
      taps = new float[input.format().channels()][0];
      Block block = Block.whole(taps.length, 0);
      for (long index = 0; index == 0 || !block.isLast(); index++) {
        input.audio().read(block, index, rate);
        input.audio().decode(block);
        int at = taps[0].length;
        if (at + block.frames() > LONGEST_SECONDS * rate) {
          throw new SettingException(
              "it is over " + LONGEST_SECONDS + " s long, too long for an impulse response");
        }
        for (int channel = 0; channel < taps.length; channel++) {
          taps[channel] = Arrays.copyOf(taps[channel], at + block.frames());
          System.arraycopy(block.samples()[channel], 0, taps[channel], at, block.frames());
        }
      }
      input.finish();
    }
    if (!warnings.losses().isEmpty()) {
      throw new SettingException(warnings.losses().get(0));
    }
    double peak =
        Stream.of(taps).mapToDouble(row -> Rows.highest(row, 0, row.length)).reduce(0, Math::max);
    if (!(peak > 1e-20 && peak < 1e10)) {
      throw new SettingException(peak < 1 ? "it is silent" : "its samples are damaged");
    }
  }

  public int channels() {
    return taps.length;
  }

  public double seconds() {
    return (double) taps[0].length / rate;
  }

  public Convolver at(int otherRate) {
    return atRates.computeIfAbsent(
        otherRate, to -> to == rate ? new Convolver(taps, 0) : resampled(to));
  }

  /** A cabinet's response starts at once, so the resampler's ringing before that must be kept. */
  private Convolver resampled(int to) {
    Resampler resampler = Resampler.between(rate, to);
    int reach = resampler.reach();
    int lead = (int) ((long) reach * to / rate);
    float[][] moved = new float[taps.length][(int) ((long) taps[0].length * to / rate) + 2 * lead];
    for (int channel = 0; channel < taps.length; channel++) {
      float[] padded = new float[taps[channel].length + 6 * reach];
      for (int i = 0; i < taps[channel].length; i++) {
        // More taps to a second would add up to more.
        padded[3 * reach + i] = taps[channel][i] * rate / to;
      }
      float[] out = moved[channel];
      resampler.apply(padded, -3L * reach, -lead, out, out.length, new Resampler.Buffers());
    }
    return new Convolver(moved, lead);
  }
}
