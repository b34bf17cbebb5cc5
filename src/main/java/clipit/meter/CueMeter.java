package clipit.meter;

import clipit.block.Ticks;
import clipit.dsp.Fourier;
import clipit.dsp.Lanes;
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

  /** So many frames are transformed side by side, which is several times as fast as one by one. */
  private static final int AT_ONCE = 64;

  private static final int HOP = STEP * PER_TICK;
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
  private final Deque<double[]> partials = new ArrayDeque<>();

  /** This holds the frames that have not been transformed yet, at 8 kHz. */
  private final float[] waiting = new float[SIZE + (AT_ONCE - 1) * HOP];

  private int filled = SIZE - HOP;
  private int transformed;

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
    double sum = mono[0];
    double squares = sum * sum;
    for (int i = 1; i < frames; i++) {
      steps += (mono[i] - mono[i - 1]) * (mono[i] - mono[i - 1]);
      sum += mono[i];
      squares += (double) mono[i] * mono[i];
    }
    treble.set((int) tick - 1, (float) (steps / frames));
    double mean = sum / frames;
    voiced.set((int) tick - 1, reduce(frames, mean) > 0.3 * (squares / frames - mean * mean));
    Arrays.fill(mono, 0);
    if (filled == waiting.length) {
      compareWaiting();
    }
  }

  /** Brings a tick to 8 kHz, and returns the power that it has where vowels are. */
  private double reduce(int frames, double mean) {
    double low = 0;
    for (int i = 0; i < PER_TICK; i++) {
      int from = i * frames / PER_TICK;
      int to = Math.max(from + 1, (i + 1) * frames / PER_TICK);
      float total = 0;
      for (int n = from; n < to; n++) {
        total += mono[n];
      }
      waiting[filled] = total / (to - from);
      double vowel = vowels.next(waiting[filled++] - mean);
      low += vowel * vowel;
    }
    return low / PER_TICK;
  }

  /** Brings {@link #held} up to the last whole step. */
  void compareWaiting() {
    int count = (filled - (SIZE - HOP)) / HOP;
    float[][] real = new float[SIZE][Lanes.FIRST + count];
    float[][] imaginary = new float[SIZE][Lanes.FIRST + count];
    for (int i = 0; i < SIZE; i++) {
      takeRow(i, count, real[i]);
    }
    FOURIER.forward(real, imaginary, Lanes.FIRST + count);
    for (int frame = 0; frame < count; frame++) {
      partials.add(peaks(real, imaginary, Lanes.FIRST + frame));
      double[] earlier = partials.size() > 2 ? partials.remove() : new double[SIZE];
      held.set(transformed++, (float) product(partials.getLast(), earlier));
    }
    filled -= count * HOP;
    System.arraycopy(waiting, count * HOP, waiting, 0, filled);
  }

  private void takeRow(int sample, int count, float[] row) {
    for (int frame = 0; frame < count; frame++) {
      row[Lanes.FIRST + frame] = WINDOW[sample] * waiting[frame * HOP + sample];
    }
  }

  /**
   * Returns what stands above the local mean of the spectrum in dB, less its mean, at a length of
   * 1.
   */
  private static double[] peaks(float[][] real, float[][] imaginary, int column) {
    int[] levels = new int[SIZE / 2 - LOWEST_BIN];
    for (int i = 0; i < levels.length; i++) {
      float re = real[LOWEST_BIN + i][column];
      float im = imaginary[LOWEST_BIN + i][column];
      // The bits of a float are close enough to its logarithm.
      levels[i] = Float.floatToRawIntBits(re * re + im * im + 1e-12f);
    }
    int[] means = levels.clone();
    new Sliding().mean(means, means.length, NEIGHBOURS);
    double[] peaks = new double[levels.length];
    double sum = 0;
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = Math.max(0, levels[i] - means[i]);
      sum += peaks[i];
    }
    double mean = sum / peaks.length;
    double scale = 1 / (Math.sqrt(Math.max(0, product(peaks, peaks) - sum * mean)) + 1);
    for (int i = 0; i < peaks.length; i++) {
      peaks[i] = (peaks[i] - mean) * scale;
    }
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
