package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import clipit.dsp.Levels;
import clipit.dsp.filter.OnePole;

/** The tilt low/r + r·(x − low) around a one-pole low-pass, or its exact inverse. */
public final class Tilt extends OrderedProcessor {
  private final double root;
  private final double pole;
  private final boolean inverse;
  private final double[] lows;

  public Tilt(double decibels, double pivot, boolean inverse, Layout layout) {
    root = Levels.toFactor(decibels / 2);
    pole = OnePole.pole(pivot, layout.sampleRate());
    this.inverse = inverse;
    lows = new double[layout.channels()];
  }

  /** The inverse of a tilt toward the treble rings longest. */
  public static double settlingSeconds(double decibels, double pivot) {
    return OnePole.settlingSeconds(pivot / Math.max(1, Levels.toFactor(decibels)));
  }

  @Override
  protected void processInOrder(Block block) {
    // The tilt is direct·x + past·(the low-pass before this sample), which can be solved for x.
    double past = (1 / root - root) * pole;
    double direct = root + (1 / root - root) * (1 - pole);
    for (int channel = 0; channel < lows.length; channel++) {
      float[] samples = block.samples()[channel];
      double low = lows[channel];
      for (int i = 0; i < block.frames(); i++) {
        double plain = inverse ? (samples[i] - past * low) / direct : samples[i];
        samples[i] = (float) (inverse ? plain : direct * plain + past * low);
        low = pole * low + (1 - pole) * plain;
        low = Math.abs(low) < OnePole.SILENT ? 0 : low;
      }
      lows[channel] = low;
    }
  }
}
