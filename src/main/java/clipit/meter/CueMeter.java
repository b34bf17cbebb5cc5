package clipit.meter;

import clipit.block.Ticks;
import clipit.dsp.Fourier;
import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import clipit.dsp.Sliding;
import clipit.dsp.filter.OnePole;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;

/** Notes the cues besides the level that tell what a sound is. It hears the sum of the channels. */
public final class CueMeter extends TickMeter {
  /** Partials are compared once in so many ticks, with those of two such steps before. */
  static final int STEP = 10;

  /** A tick is brought to so many samples, which is 8 kHz. */
  private static final int PER_TICK = 80;

  /** A frame of 128 ms resolves the partials of a low voice. The bins reach from 94 to 4000 Hz. */
  private static final int SIZE = 1024;

  private static final int LOWEST_BIN = 12;
  private static final int NEIGHBOURS = 7;
  private static final Fourier FOURIER = new Fourier(SIZE);
  private static final float[] WINDOW = new float[SIZE];

  static {
    for (int i = 0; i < SIZE; i++) {
      WINDOW[i] = (float) (1 - StrictMath.cos(2 * Math.PI * i / SIZE));
    }
  }

  /** A vowel has most of its power under 700 Hz, and a breath or a hiss has not. */
  private final OnePole vowels = new OnePole(700, PER_TICK * Ticks.PER_SECOND);

  private final float[] mono;
  private final float[] latest = new float[SIZE];
  private final float[][] real = new float[SIZE][Lanes.FIRST + 1];
  private final float[][] imaginary = new float[SIZE][Lanes.FIRST + 1];
  private final Deque<double[]> partials = new ArrayDeque<>();

  /** The power of the steps between samples, in which a soft consonant stands over a rumble. */
  final TickValues treble = new TickValues(null);

  final BitSet voiced = new BitSet();

  /** How far the partials of 200 ms before are still there: about 0.1 for speech and noise. */
  final TickValues held = new TickValues(null);

  public CueMeter(int sampleRate) {
    super(sampleRate);
    mono = new float[sampleRate / Ticks.PER_SECOND + 1];
  }

  @Override
  void add(int channel, float[] samples, int from, int to) {
    int offset = (int) (frames() - frameOf(tick())) - from;
    for (int i = from; i < to; i++) {
      mono[offset + i] += samples[i];
    }
  }

  @Override
  void endTick(long tick, int frames) {
    double steps = 0;
    for (int i = 1; i < frames; i++) {
      steps += (mono[i] - mono[i - 1]) * (mono[i] - mono[i - 1]);
    }
    treble.set((int) tick - 1, (float) (steps / frames));
    double mean = Rows.sum(mono, 0, frames) / frames;
    double low = 0;
    System.arraycopy(latest, PER_TICK, latest, 0, SIZE - PER_TICK);
    for (int i = 0; i < PER_TICK; i++) {
      int from = i * frames / PER_TICK;
      int to = Math.max(from + 1, (i + 1) * frames / PER_TICK);
      latest[SIZE - PER_TICK + i] = (float) (Rows.sum(mono, from, to) / (to - from));
      double vowel = vowels.next(latest[SIZE - PER_TICK + i] - mean);
      low += vowel * vowel / PER_TICK;
    }
    voiced.set(
        (int) tick - 1,
        low > 0.3 * (LevelMeter.addSquares(0, mono, 0, frames) / frames - mean * mean));
    Arrays.fill(mono, 0);
    if (tick % STEP == 0) {
      partials.add(peaks());
      double[] earlier = partials.size() > 2 ? partials.remove() : new double[SIZE];
      held.set((int) tick / STEP - 1, (float) product(partials.getLast(), earlier));
    }
  }

  /**
   * Returns what stands above the local mean of the spectrum in dB, less its mean, at a length of
   * 1.
   */
  private double[] peaks() {
    for (int i = 0; i < SIZE; i++) {
      real[i][Lanes.FIRST] = WINDOW[i] * latest[i];
      imaginary[i][Lanes.FIRST] = 0;
    }
    FOURIER.forward(real, imaginary, Lanes.FIRST + 1);
    int[] levels = new int[SIZE / 2 - LOWEST_BIN];
    for (int i = 0; i < levels.length; i++) {
      float re = real[LOWEST_BIN + i][Lanes.FIRST];
      float im = imaginary[LOWEST_BIN + i][Lanes.FIRST];
      // The bits of a float are close enough to its logarithm.
      levels[i] = Float.floatToRawIntBits(re * re + im * im + 1e-12f);
    }
    int[] means = levels.clone();
    new Sliding().mean(means, means.length, NEIGHBOURS);
    double[] peaks = new double[levels.length];
    Arrays.setAll(peaks, i -> Math.max(0, levels[i] - means[i]));
    double mean = Arrays.stream(peaks).sum() / peaks.length;
    Arrays.setAll(peaks, i -> peaks[i] - mean);
    double length = Math.sqrt(product(peaks, peaks)) + 1;
    Arrays.setAll(peaks, i -> peaks[i] / length);
    return peaks;
  }

  private static double product(double[] one, double[] other) {
    double sum = 0;
    for (int i = 0; i < one.length; i++) {
      sum += one[i] * other[i];
    }
    return sum;
  }
}
