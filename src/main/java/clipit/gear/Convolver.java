package clipit.gear;

import clipit.block.Block;
import clipit.block.Lookaround;
import clipit.block.Processor;
import clipit.dsp.Lanes;
import clipit.dsp.LongFourier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Convolves with an impulse response, by transforms that are longer than it is. So its cost hardly
 * grows with that length. Segments lie on a fixed grid, and each transform takes two. Immutable.
 */
public final class Convolver {
  private static final int SHORTEST_SIDE = 256;

  private final int length;
  private final int lead;
  private final int side;
  private final int hop;
  private final LongFourier fourier;
  private final List<Square> spectra = new ArrayList<>();
  private final double highest;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Square(float[][] real, float[][] imaginary) {}

  /** One thread's memory. */
  private static final class Holder {
    private final Map<Integer, Square> bySide = new HashMap<>();
  }

  /** So many of the first taps of each channel lie before the impulse. */
  Convolver(float[][] taps, int lead) {
    this.lead = lead;
    length = taps[0].length;
    side = Math.max(SHORTEST_SIDE, 2 * Integer.highestOneBit((int) Math.sqrt(1.5 * length)));
    hop = side * side - length + 1;
    fourier = new LongFourier(side);
    double most = 0;
    for (float[] channel : taps) {
      Square spectrum = newSquare();
      load(channel, 0, length, spectrum.real);
      fourier.forward(spectrum.real, spectrum.imaginary);
      for (int row = 0; row < side; row++) {
        for (int i = Lanes.FIRST; i < Lanes.FIRST + side; i++) {
          double real = spectrum.real[row][i];
          double imaginary = spectrum.imaginary[row][i];
          most = Math.max(most, real * real + imaginary * imaginary);
        }
      }
      spectra.add(spectrum);
    }
    highest = Math.sqrt(most);
  }

  /** Returns the highest point of its response, as a factor. */
  public double highest() {
    return highest;
  }

  public int lookAhead() {
    return lead;
  }

  /** Returns the processor for one stream. */
  public Processor start(int channels, double gain) {
    Lookaround lookaround = new Lookaround(channels, length - 1 - lead, lead, 2 * hop);
    float scale = (float) (gain / side / side);
    return new Processor() {
      @Override
      public void process(Block block) {
        float[][] window = lookaround.advance(block);
        for (int channel = 0; channel < channels && block.frames() > 0; channel++) {
          Map<Integer, Square> squares = block.tool(Holder.class, Holder::new).bySide;
          Square square = squares.computeIfAbsent(side, none -> newSquare());
          float[] out = block.samples()[channel];
          convolve(
              window[channel], spectra.get(channel % spectra.size()), square, out, block.frames());
          finish(window[channel], scale, out, block.frames());
        }
      }

      @Override
      public int latency() {
        return lead + 2 * hop;
      }
    };
  }

  private Square newSquare() {
    return new Square(fourier.newSquare(), fourier.newSquare());
  }

  private void convolve(float[] window, Square spectrum, Square square, float[] out, int frames) {
    for (int at = 0; at < frames; at += 2 * hop) {
      load(window, at, frames + length - 1, square.real);
      load(window, at + hop, frames + length - 1, square.imaginary);
      fourier.forward(square.real, square.imaginary);
      LongFourier.multiply(square.real, square.imaginary, spectrum.real, spectrum.imaginary);
      fourier.forward(square.imaginary, square.real);
      store(square.real, out, at, frames);
      store(square.imaginary, out, at + hop, frames);
    }
  }

  private void load(float[] samples, int from, int end, float[][] square) {
    for (int row = 0; row < side; row++) {
      int at = Math.min(end, from + row * side);
      int count = Math.min(side, end - at);
      System.arraycopy(samples, at, square[row], Lanes.FIRST, count);
      Arrays.fill(square[row], Lanes.FIRST + count, square[row].length, 0);
    }
  }

  /** The first outputs of a transform have wrapped around, and are left out. */
  private void store(float[][] square, float[] out, int first, int frames) {
    for (int at = first, index = length - 1; at < Math.min(frames, first + hop); ) {
      int count = Math.min(side - index % side, frames - at);
      System.arraycopy(square[index / side], Lanes.FIRST + index % side, out, at, count);
      at += count;
      index += count;
    }
  }

  /**
   * A transform spreads its rounding over all of a segment, so what follows only silence is
   * cleared.
   */
  private void finish(float[] window, float scale, float[] out, int frames) {
    int silent = 0;
    for (int i = 1 - length; i < frames; i++) {
      silent = window[i + length - 1] == 0 ? silent + 1 : 0;
      if (i >= 0) {
        out[i] = silent >= length ? 0 : scale * out[i];
      }
    }
  }
}
