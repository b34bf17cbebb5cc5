package clipit.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A Neural Amp Modeler file with random weights, and a plain way to play it that serves as the
 * oracle.
 */
public final class MadeCapture {
  private static final int[] DILATIONS = {1, 7, 300};

  private final String architecture;
  private final String config;
  private final List<Double> weights = new ArrayList<>();
  private final UnaryOperator<double[]> network;
  private final Random random = new Random(1);
  private int taken;

  /** Two stacks of three layers, of so many channels and then of 3. */
  public MadeCapture(int channels, int taps, String activation, boolean gated, int headTaps) {
    architecture = "WaveNet";
    String stack =
        "{\"input_size\":%d,\"condition_size\":1,\"channels\":%d,\"kernel_size\":%d,\"dilations\":[1,7,300],\"activation\":\"%s\",\"gated\":%b,"
            + "\"head\":{\"out_channels\":%d,\"kernel_size\":%d,\"bias\":true}}";
    config =
        "{\"layers\":["
            + stack.formatted(1, channels, taps, activation, gated, 3, 1)
            + ","
            + stack.formatted(channels, 3, taps, activation, gated, 1, headTaps)
            + "],\"head\":null}";
    network = input -> waveNet(input, channels, taps, activation, gated, headTaps);
    play(new float[1]);
  }

  /** An LSTM of two layers. */
  public MadeCapture(int size) {
    architecture = "LSTM";
    config = "{\"input_size\":1,\"hidden_size\":" + size + ",\"num_layers\":2}";
    network = input -> lstm(input, size);
    play(new float[1]);
  }

  public String json() {
    return "{\"version\":\"0.5.4\",\"architecture\":\""
        + architecture
        + "\",\"config\":"
        + config
        + ",\"weights\":"
        + weights
        + ",\"sample_rate\":48000,\"metadata\":{\"name\":\"=<b>Lead\",\"gear_make\":\"Make\",\"gear_model\":\"Model\",\"loudness\":NaN}}";
  }

  /** It plays half a second of silence first, and takes off what that gives. */
  public float[] play(float[] input) {
    int lead = 24_000;
    double[] padded = new double[lead + input.length];
    Arrays.setAll(padded, n -> n < lead ? 0 : input[n - lead]);
    taken = 0;
    double[] output = network.apply(padded);
    return Signals.of(input.length, n -> output[lead + n] - output[lead - 1]);
  }

  /** The weights are drawn as they are first needed. */
  private double next() {
    if (taken == weights.size()) {
      weights.add((double) (float) (random.nextDouble() - 0.5));
    }
    return weights.get(taken++);
  }

  private double[][] convolve(
      double[][] rows, int outputs, int taps, int dilation, boolean biased) {
    double[][] out = new double[outputs][rows[0].length];
    for (double[] sums : out) {
      for (double[] row : rows) {
        for (int delay = (taps - 1) * dilation; delay >= 0; delay -= dilation) {
          double weight = next();
          for (int n = delay; n < sums.length; n++) {
            sums[n] += weight * row[n - delay];
          }
        }
      }
    }
    for (double[] sums : out) {
      double bias = biased ? next() : 0;
      Arrays.setAll(sums, n -> sums[n] + bias);
    }
    return out;
  }

  private static double[][] plus(double[][] a, double[][] b) {
    return IntStream.range(0, a.length)
        .mapToObj(
            row ->
                IntStream.range(0, a[row].length).mapToDouble(n -> a[row][n] + b[row][n]).toArray())
        .toArray(double[][]::new);
  }

  private static double activate(String kind, double z) {
    return switch (kind) {
      case "Tanh" -> Math.tanh(z);
      case "Sigmoid" -> 1 / (1 + Math.exp(-z));
      case "Hardtanh" -> Math.max(-1, Math.min(1, z));
      case "ReLU" -> Math.max(0, z);
      default -> z > 0 ? z : 0.01 * z;
    };
  }

  private double[] waveNet(
      double[] input, int first, int taps, String kind, boolean gated, int headTaps) {
    double[][] sound = {input};
    double[][] rows = sound;
    double[][] head = new double[first][input.length];
    for (int stack = 0; stack < 2; stack++) {
      int channels = stack == 0 ? first : 3;
      int width = gated ? 2 * channels : channels;
      rows = convolve(rows, channels, 1, 1, false);
      for (int dilation : DILATIONS) {
        double[][] sums =
            plus(convolve(rows, width, taps, dilation, true), convolve(sound, width, 1, 1, false));
        double[][] active = new double[channels][input.length];
        for (int channel = 0; channel < channels; channel++) {
          int row = channel;
          Arrays.setAll(
              active[row],
              n ->
                  activate(kind, sums[row][n])
                      * (gated ? activate("Sigmoid", sums[channels + row][n]) : 1));
        }
        head = plus(head, active);
        rows = plus(rows, convolve(active, channels, 1, 1, true));
      }
      head = convolve(head, stack == 0 ? 3 : 1, stack == 0 ? 1 : headTaps, 1, true);
    }
    return convolve(head, 1, 1, 1, false)[0];
  }

  private double[] take(int count) {
    return DoubleStream.generate(this::next).limit(count).toArray();
  }

  private double[] lstm(double[] input, int size) {
    double[][] rows = {input};
    for (int layer = 0; layer < 2; layer++) {
      int width = rows.length + size;
      double[] matrix = take(4 * size * width);
      double[] bias = take(4 * size);
      double[] hidden = take(size);
      double[] cells = take(size);
      double[][] out = new double[size][input.length];
      for (int n = 0; n < input.length; n++) {
        double[] gates = bias.clone();
        for (int at = 0; at < matrix.length; at++) {
          int from = at % width;
          gates[at / width] +=
              matrix[at] * (from < rows.length ? rows[from][n] : hidden[from - rows.length]);
        }
        for (int i = 0; i < size; i++) {
          cells[i] =
              activate("Sigmoid", gates[size + i]) * cells[i]
                  + activate("Sigmoid", gates[i]) * Math.tanh(gates[2 * size + i]);
          hidden[i] = activate("Sigmoid", gates[3 * size + i]) * Math.tanh(cells[i]);
          out[i][n] = hidden[i];
        }
      }
      rows = out;
    }
    return convolve(rows, 1, 1, 1, true)[0];
  }
}
