package clipit.meter;

import clipit.block.Block;
import clipit.block.OrderedProcessor;

/** Sample peak, RMS, DC and clipped samples. */
final class LevelMeter extends OrderedProcessor implements PeakMeter {
  private final float highestCode;
  private final double[] sums;
  private final double[] squares;
  private long frames;
  private long clipped;
  private float peak;

  LevelMeter(int channels, float highestCode) {
    this.highestCode = highestCode;
    sums = new double[channels];
    squares = new double[channels];
  }

  @Override
  protected void processInOrder(Block block) {
    frames += block.frames();
    for (int channel = 0; channel < sums.length; channel++) {
      add(channel, block.samples()[channel], block.frames());
    }
  }

  private void add(int channel, float[] samples, int count) {
    double sum = sums[channel];
    double square = squares[channel];
    for (int i = 0; i < count; i++) {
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
    squares[channel] = square;
  }

  long frames() {
    return frames;
  }

  long clipped() {
    return clipped;
  }

  @Override
  public float peak() {
    return peak;
  }

  double rms() {
    double total = 0;
    for (double square : squares) {
      total += square;
    }
    return Math.sqrt(total / Math.max(1, frames * squares.length));
  }

  double dcOffset() {
    double furthest = 0;
    for (double sum : sums) {
      furthest = Math.abs(sum) > Math.abs(furthest) ? sum : furthest;
    }
    return furthest / Math.max(1, frames);
  }
}
