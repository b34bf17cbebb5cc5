package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.OrderedProcessor;
import clipit.dsp.filter.OnePole;
import clipit.key.SettingException;

/** A Butterworth high-pass of the fourth order, as if the first frame had always been there. */
public final class HighPass extends OrderedProcessor {
  /** In so many periods of its frequency it decays by 160 dB. */
  public static final double SETTLING_PERIODS = 8;

  private final Section first;
  private final Section second;

  /** Each channel has its first sample, and two values for each section. */
  private final double[][] states;

  /** The numerator is gain·(1, −2, 1), by the bilinear transform. */
  private record Section(double gain, double a1, double a2) {
    static Section of(double tangent, double poleAngle) {
      double damping = 2 * StrictMath.cos(poleAngle) * tangent;
      double gain = 1 / (1 + damping + tangent * tangent);
      return new Section(
          gain, 2 * (tangent * tangent - 1) * gain, (1 - damping + tangent * tangent) * gain);
    }

    double next(double input, double[] state, int at) {
      double sum = gain * input + state[at];
      double output = Math.abs(sum) < OnePole.SILENT ? 0 : sum;
      state[at] = state[at + 1] - 2 * gain * input - a1 * output;
      state[at + 1] = gain * input - a2 * output;
      return output;
    }
  }

  public HighPass(double hertz, Layout layout) {
    if (2 * hertz >= layout.sampleRate()) {
      throw SettingException.naming("{} is above all that this rate holds; lower it", "highpass");
    }
    double tangent = StrictMath.tan(Math.PI * hertz / layout.sampleRate());
    first = Section.of(tangent, Math.PI / 8);
    second = Section.of(tangent, 3 * Math.PI / 8);
    states = new double[layout.channels()][5];
  }

  /** A constant gives nothing, so taking the first sample off all of them starts it at rest. */
  @Override
  protected void processInOrder(Block block) {
    for (int channel = 0; block.frames() > 0 && channel < states.length; channel++) {
      float[] samples = block.samples()[channel];
      double[] state = states[channel];
      state[0] = position() > 0 ? state[0] : samples[0];
      for (int i = 0; i < block.frames(); i++) {
        samples[i] = (float) second.next(first.next(samples[i] - state[0], state, 1), state, 3);
      }
    }
  }
}
