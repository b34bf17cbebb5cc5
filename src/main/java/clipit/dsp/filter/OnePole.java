package clipit.dsp.filter;

/** A one-pole low-pass for one channel. */
public final class OnePole {
  /** Feedback below this is dropped, long before it could turn denormal and slow. */
  public static final double SILENT = 1e-20;

  private final double coefficient;
  private double state;

  public OnePole(double hertz, int sampleRate) {
    coefficient = 1 - pole(hertz, sampleRate);
  }

  public static OnePole[] perChannel(double hertz, int sampleRate, int channels) {
    OnePole[] filters = new OnePole[channels];
    for (int channel = 0; channel < channels; channel++) {
      filters[channel] = new OnePole(hertz, sampleRate);
    }
    return filters;
  }

  /** Returns the time in which such a filter decays by 160 dB. */
  public static double settlingSeconds(double hertz) {
    return 3 / hertz;
  }

  public static double pole(double hertz, int sampleRate) {
    return StrictMath.exp(-2 * Math.PI * hertz / sampleRate);
  }

  public double next(double input) {
    double output = state + coefficient * (input - state);
    state = Math.abs(output) < SILENT ? 0 : output;
    return state;
  }
}
