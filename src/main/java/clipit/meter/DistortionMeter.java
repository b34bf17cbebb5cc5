package clipit.meter;

import clipit.block.SideBySide;
import clipit.block.StreamMap;
import clipit.dsp.Levels;
import java.util.Arrays;

/**
 * Sets what a chain added against the sound. The sound is what the chain would give without its
 * curves, at the gain that fits best. On a tone, that is the harmonic distortion.
 */
public final class DistortionMeter implements SideBySide.Meeting {
  /** Less than this share of the power is only rounding. */
  private static final double LEAST = 1e-13;

  private final long[] seams;

  /** Each channel sums the clean signal squared, that times the change, and the change squared. */
  private final double[][] sums;

  /** Two energies, which add up over the tracks of an album. */
  public record Reading(double added, double sound) {
    public static final Reading NONE = new Reading(0, 0);

    public Reading plus(Reading other) {
      return new Reading(added + other.added, sound + other.sound);
    }

    public Reading times(double weight) {
      return new Reading(added * weight, sound * weight);
    }

    /** Returns negative infinity if nothing was added. */
    public double decibels() {
      return sound > 0 && added > LEAST * sound
          ? Levels.toDecibels(added / sound) / 2
          : Double.NEGATIVE_INFINITY;
    }
  }

  public DistortionMeter(int channels, StreamMap inFile) {
    seams = inFile.seams();
    sums = new double[channels][3];
  }

  /** Padding lies between each pair of seams, and does not count. */
  @Override
  public void meet(int channel, float[] clean, float[] real, int frames, long position) {
    for (int next = 0; next <= seams.length; next += 2) {
      long from = next == 0 ? 0 : Math.max(0, Math.min(frames, seams[next - 1] - position));
      long to =
          next == seams.length ? frames : Math.max(0, Math.min(frames, seams[next] - position));
      add(clean, real, (int) from, (int) to, sums[channel]);
    }
  }

  private static void add(float[] clean, float[] real, int from, int to, double[] sums) {
    double squares = sums[0];
    double products = sums[1];
    double changes = sums[2];
    for (int i = from; i < to; i++) {
      double sample = clean[i];
      double change = real[i] - sample;
      squares += sample * sample;
      products += sample * change;
      changes += change * change;
    }
    sums[0] = squares;
    sums[1] = products;
    sums[2] = changes;
  }

  public Reading reading() {
    double[] all = new double[3];
    Arrays.setAll(all, i -> Arrays.stream(sums).mapToDouble(channel -> channel[i]).sum());
    double gain = all[0] == 0 ? 0 : all[1] / all[0];
    return new Reading(all[2] - gain * all[1], (1 + gain) * (1 + gain) * all[0]);
  }
}
