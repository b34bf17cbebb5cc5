package clipit.dsp;

/** A first-order high-pass at 10 Hz for one channel. */
public final class DcFilter {
  private static final double HERTZ = 10;

  private final double pole;
  private double lastInput;
  private double lastOutput;

  public DcFilter(int sampleRate) {
    pole = OnePole.pole(HERTZ, sampleRate);
  }

  public void apply(float[] samples, int count) {
    double input = lastInput;
    double output = lastOutput;
    for (int i = 0; i < count; i++) {
      double x = samples[i];
      output = x - input + pole * output;
      if (Math.abs(output) < OnePole.SILENT) {
        output = 0;
      }
      input = x;
      samples[i] = (float) output;
    }
    lastInput = input;
    lastOutput = output;
  }
}
