package clipit.meter;

import clipit.block.Layout;
import clipit.block.Ticks;
import clipit.dsp.Levels;
import clipit.io.file.Spool;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Sample peak, RMS, DC, clipped samples, the longest silence, and the profile of the level. */
public final class LevelMeter extends TickMeter implements PeakMeter {
  private static final float SILENCE = (float) Levels.toFactor(-70);

  private final float highestCode;
  private final double[] sums;
  private final double[] squaresOfTick;
  private final long[] silentSince;
  private final double[] sumsBeforeTick;
  private final TickValues varying;
  private final TickValues whole;
  private double squares;
  long clipped;
  private long longestSilence;
  private float peak;
  Place peakPlace = Place.START;
  Place silencePlace = Place.START;

  public LevelMeter(Layout layout, float highestCode, @Nullable Spool spool) {
    super(layout.sampleRate());
    varying = new TickValues(spool);
    whole = new TickValues(spool);
    this.highestCode = highestCode;
    sums = new double[layout.channels()];
    squaresOfTick = new double[sums.length];
    silentSince = new long[sums.length];
    sumsBeforeTick = new double[sums.length];
  }

  static double addSquares(double sum, float[] samples, int from, int to) {
    double total = sum;
    for (int i = from; i < to; i++) {
      total += (double) samples[i] * samples[i];
    }
    return total;
  }

  @Override
  void add(int channel, float[] samples, int from, int to) {
    double sum = sums[channel];
    double square = squaresOfTick[channel];
    float before = peak;
    for (int i = from; i < to; i++) {
      float sample = samples[i];
      sum += sample;
      square += (double) sample * sample;
      if (Math.abs(sample) > peak) {
        peak = Math.abs(sample);
      }
      if (sample >= highestCode || sample <= -1) {
        clipped++;
      }
    }
    sums[channel] = sum;
    squaresOfTick[channel] = square;
    peakPlace = peak > before ? placeOf(frameOf(tick()), channel) : peakPlace;
    followSilence(channel, samples, from, to);
  }

  private Place placeOf(long frame, int channel) {
    return new Place((double) frame / sampleRate(), channel);
  }

  /** Only the two ends are looked at, so a silence that lies within one tick is not counted. */
  private void followSilence(int channel, float[] samples, int from, int to) {
    int first = from;
    while (first < to && Math.abs(samples[first]) < SILENCE) {
      first++;
    }
    noteSilence(channel, frames() + first - from);
    int end = to;
    while (end > first && Math.abs(samples[end - 1]) < SILENCE) {
      end--;
    }
    if (first < to) {
      silentSince[channel] = frames() + end - from;
      noteSilence(channel, frames() + to - from);
    }
  }

  private void noteSilence(int channel, long until) {
    if (until - silentSince[channel] > longestSilence) {
      longestSilence = until - silentSince[channel];
      silencePlace = placeOf(silentSince[channel], channel);
    }
  }

  private double energyOfTick() {
    double total = 0;
    for (double square : squaresOfTick) {
      total += square;
    }
    return total / squaresOfTick.length;
  }

  @Override
  void endTick(long tick, int frames) {
    notePowers((int) tick - 1, frames);
    squares += energyOfTick();
    System.arraycopy(sums, 0, sumsBeforeTick, 0, sums.length);
    Arrays.fill(squaresOfTick, 0);
  }

  private void notePowers(int tick, double frames) {
    whole.set(tick, (float) (energyOfTick() / frames));
    for (int channel = 0; channel < sums.length; channel++) {
      double mean = (sums[channel] - sumsBeforeTick[channel]) / frames;
      varying.raise(tick, (float) (squaresOfTick[channel] / frames - mean * mean));
    }
  }

  public Profile profile() {
    notePowers(tick(), (double) Math.max(1, frames() - frameOf(tick())));
    return new Profile(new Ticks(sampleRate()), frames(), varying, whole);
  }

  @Override
  public float peak() {
    return peak;
  }

  private double power() {
    return (squares + energyOfTick()) / Math.max(1, frames());
  }

  double rms() {
    return Math.sqrt(power());
  }

  double noiseFloor() {
    return Math.sqrt(profile().noiseFloor(power()));
  }

  /** What is shorter than a tick depends on the blocks, and is any waveform's zero crossing. */
  double longestSilenceSeconds() {
    return longestSilence < Math.min(frames(), frameOf(1) + 1)
        ? 0
        : (double) longestSilence / sampleRate();
  }

  double dcOffset() {
    double furthest = 0;
    for (double sum : sums) {
      furthest = Math.abs(sum) > Math.abs(furthest) ? sum : furthest;
    }
    return furthest / Math.max(1, frames());
  }
}
