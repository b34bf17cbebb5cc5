package clipit.stage;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.dsp.Levels;
import clipit.dsp.filter.OnePole;
import java.util.List;

/** A filter of the second order, by the formulas of Bristow-Johnson's cookbook. */
public final class Biquad extends OrderedProcessor {
  /** A frequency counts as at most this share of the rate, so that a preset works at any rate. */
  private static final double HIGHEST = 0.45;

  private final Coefficients coefficients;
  private final double[][] states;

  /** The shapes, as a chain names them. */
  public static final List<String> KINDS =
      List.of("lowpass", "highpass", "bell", "low-shelf", "high-shelf");

  /** The first coefficient of the denominator is 1. */
  public record Coefficients(double b0, double b1, double b2, double a1, double a2) {
    /** The gain is a factor, which the two passes ignore. */
    public static Coefficients of(String kind, double hertz, double q, double gain, int rate) {
      double angle = 2 * Math.PI * Math.min(HIGHEST, hertz / rate);
      double cos = StrictMath.cos(angle);
      double alpha = StrictMath.sin(angle) / (2 * q);
      double a = Math.sqrt(gain);
      double sign = kind.startsWith("low") ? 1 : -1;
      if (kind.equals("bell")) {
        return over(1 + alpha / a, 1 + alpha * a, -2 * cos, 1 - alpha * a, -2 * cos, 1 - alpha / a);
      } else if (kind.endsWith("pass")) {
        double edge = (1 - sign * cos) / 2;
        return over(1 + alpha, edge, 2 * sign * edge, edge, -2 * cos, 1 - alpha);
      }
      double skirt = 2 * Math.sqrt(a) * alpha;
      double above = a + 1 - sign * (a - 1) * cos;
      double below = a + 1 + sign * (a - 1) * cos;
      double b1 = 2 * a * (sign * (a - 1) - (a + 1) * cos);
      double a1 = -2 * (sign * (a - 1) + (a + 1) * cos);
      return over(below + skirt, a * (above + skirt), b1, a * (above - skirt), a1, below - skirt);
    }

    private static Coefficients over(
        double a0, double b0, double b1, double b2, double a1, double a2) {
      return new Coefficients(b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0);
    }

    /** Returns the number of frames in which its slower pole decays by 160 dB. */
    public double settlingFrames() {
      double spread = a1 * a1 - 4 * a2;
      double radius = spread < 0 ? Math.sqrt(a2) : (Math.abs(a1) + Math.sqrt(spread)) / 2;
      return StrictMath.log(1e-8) / StrictMath.log(radius);
    }
  }

  public Biquad(Coefficients coefficients, int channels) {
    this.coefficients = coefficients;
    states = new double[channels][4];
  }

  @Override
  protected void processInOrder(Block block) {
    for (int channel = 0; channel < states.length; channel++) {
      filter(coefficients, block.samples()[channel], block.frames(), states[channel]);
    }
  }

  /** In this form, each output waits for only one product of the one before. */
  private static void filter(Coefficients c, float[] samples, int frames, double[] state) {
    double x1 = state[0];
    double x2 = state[1];
    double y1 = state[2];
    double y2 = state[3];
    for (int i = 0; i < frames; i++) {
      double x = samples[i];
      double y = c.b0 * x + c.b1 * x1 + c.b2 * x2 - c.a2 * y2 - c.a1 * y1;
      // Both values go to 0 together, or a narrow filter would ring on at this level for ever.
      boolean silent = Math.abs(y) + Math.abs(y1) < OnePole.SILENT;
      x2 = x1;
      x1 = x;
      y2 = silent ? 0 : y1;
      y1 = silent ? 0 : y;
      samples[i] = Levels.bounded((float) y1);
    }
    state[0] = x1;
    state[1] = x2;
    state[2] = y1;
    state[3] = y2;
  }
}
