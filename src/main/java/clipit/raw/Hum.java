package clipit.raw;

import clipit.dsp.Lanes;
import clipit.dsp.LongFourier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A steady partial of a room, which is carried on as a sine. Grains would make it flutter. */
record Hum(double radiansPerFrame, double cosine, double sine) {
  private static final int MOST = 24;

  /** Noise alone hardly ever stands this far over the median of the bins around it, in power. */
  private static final double STANDING_OUT = 30;

  private static final int NEIGHBOURS = 20;

  /**
   * Finds the strongest, and takes them out of the samples. The transform is at least twice as
   * long.
   */
  static List<Hum> takeFrom(float[] samples, LongFourier fourier) {
    float[][] real = fourier.newSquare();
    float[][] imaginary = fourier.newSquare();
    int side = real.length;
    double[] window = new double[samples.length];
    for (int n = 0; n < samples.length; n++) {
      window[n] = (1 - StrictMath.cos(2 * Math.PI * (n + 0.5) / samples.length)) / samples.length;
      real[n / side][Lanes.FIRST + n % side] = (float) (window[n] * samples[n]);
    }
    fourier.forward(real, imaginary);
    double[] power = new double[side * side / 2];
    for (int bin = 0; bin < power.length; bin++) {
      double x = real[bin / side][Lanes.FIRST + bin % side];
      double y = imaginary[bin / side][Lanes.FIRST + bin % side];
      power[bin] = x * x + y * y + Double.MIN_NORMAL;
    }
    int width = side * side / samples.length;
    List<Integer> strongest =
        IntStream.range(2 * width, power.length - 2 * width)
            .filter(bin -> standsOut(power, bin, width))
            .boxed()
            .sorted(Comparator.comparingDouble(bin -> -power[bin]))
            .limit(MOST)
            .toList();
    List<Hum> found = new ArrayList<>();
    for (int bin : strongest) {
      // The top of a windowed sine is a parabola in dB.
      double left = StrictMath.log(power[bin - 1] / power[bin]);
      double right = StrictMath.log(power[bin + 1] / power[bin]);
      double top = bin + (left - right) / (left + right) / 2;
      found.add(take(Math.PI * top / power.length, window, samples));
    }
    return found;
  }

  private static boolean standsOut(double[] power, int bin, int width) {
    IntToDoubleFunction near = step -> power[Math.min(power.length - 1, Math.abs(bin + step))];
    IntPredicate isFarUnder = step -> STANDING_OUT * near.applyAsDouble(step * width) < power[bin];
    return IntStream.rangeClosed(-2 * width, 2 * width)
            .allMatch(step -> step == 0 || power[bin + step] < power[bin])
        && IntStream.rangeClosed(-NEIGHBOURS, NEIGHBOURS).filter(isFarUnder).count() > NEIGHBOURS;
  }

  private static Hum take(double radians, double[] window, float[] samples) {
    double cosine = 0;
    double sine = 0;
    for (int n = 0; n < samples.length; n++) {
      cosine += 2 * window[n] * samples[n] * StrictMath.cos(radians * n);
      sine += 2 * window[n] * samples[n] * StrictMath.sin(radians * n);
    }
    Hum hum = new Hum(radians, cosine, sine);
    for (int n = 0; n < samples.length; n++) {
      samples[n] -= hum.at(n);
    }
    return hum;
  }

  float at(long frame) {
    double angle = radiansPerFrame * (double) frame;
    return (float) (cosine * StrictMath.cos(angle) + sine * StrictMath.sin(angle));
  }
}
