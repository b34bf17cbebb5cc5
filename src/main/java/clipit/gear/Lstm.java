package clipit.gear;

import clipit.block.Turnstile;
import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import clipit.dsp.filter.OnePole;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A recurrent network, which must take its samples one by one. Its gates lie side by side in one
 * row, so that each step is a few vector loops. Immutable.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
final class Lstm implements Network {
  /** The network is given this much silence before the first sample. */
  static final double SETTLING_SECONDS = 0.5;

  /** Its state never comes quite to rest in floats, which would keep silence from being silent. */
  private static final float REST = 1e-6f;

  private static final int FIRST = Lanes.FIRST;

  private final int size;
  private final int end;
  private final List<Layer> layers = new ArrayList<>();
  private final float[] head;
  private final State settled;
  private final float idle;

  /**
   * The gates that admit, keep, propose and show, in that order. All but the third are sigmoids,
   * and have half their weights here, so that one tanh serves them all.
   *
   * @param columns the weights of each input, in groups of four inputs
   */
  private record Layer(int inputs, float[][][] columns, float[] bias) {}

  /** Each layer has its inputs followed by its last outputs, and its cells. */
  private record State(float[][] values, float[][] cells, float[] gates, float[] shown) {
    State copy() {
      UnaryOperator<float[][]> copy =
          rows -> Stream.of(rows).map(float[]::clone).toArray(float[][]::new);
      return new State(copy.apply(values), copy.apply(cells), gates.clone(), shown.clone());
    }
  }

  Lstm(Json config, Weights weights, int rate) {
    Capture.refuseOthers(config, "hidden_size", "num_layers");
    size = config.get("hidden_size").whole(1, 256);
    int count = config.get("num_layers").whole(1, 8);
    end = FIRST + 4 * size;
    settled =
        new State(
            new float[count][2 * size + 4], new float[count][], new float[end], new float[end]);
    for (int layer = 0; layer < count; layer++) {
      int inputs = layer == 0 ? 1 : size;
      float[] matrix = weights.take(4L * size * (inputs + size));
      float[] bias = weights.take(4L * size);
      Layer made = new Layer(inputs, new float[(inputs + size + 3) / 4][4][end], new float[end]);
      for (int gate = 0; gate < 4 * size; gate++) {
        float share = gate / size == 2 ? 1 : 0.5f;
        made.bias[FIRST + gate] = share * bias[gate];
        for (int input = 0; input < inputs + size; input++) {
          made.columns[input / 4][input % 4][FIRST + gate] =
              share * matrix[gate * (inputs + size) + input];
        }
      }
      layers.add(made);
      System.arraycopy(weights.take(size), 0, settled.values[layer], inputs, size);
      settled.cells[layer] = weights.take(size);
    }
    // The head's own bias would only be taken off again with the offset.
    head = weights.take(size + 1L);
    weights.finish();
    float output = 0;
    for (int i = 0; i <= SETTLING_SECONDS * rate; i++) {
      output = step(settled, 0);
    }
    idle = output;
  }

  private float step(State state, float sample) {
    float[] gates = state.gates;
    float[] shown = state.shown;
    shown[FIRST] = sample;
    for (int number = 0; number < layers.size(); number++) {
      Layer layer = layers.get(number);
      float[] values = state.values[number];
      float[] cells = state.cells[number];
      System.arraycopy(shown, FIRST, values, 0, layer.inputs);
      System.arraycopy(layer.bias, 0, gates, 0, end);
      for (int group = 0; group < layer.columns.length; group++) {
        Rows.addFour(layer.columns[group], values, 4 * group, gates, end);
      }
      Activation.TANH.apply(gates, end);
      for (int i = 0, at = FIRST; i < size; i++, at++) {
        float cell =
            0.5f * ((1 + gates[at + size]) * cells[i] + (1 + gates[at]) * gates[at + 2 * size]);
        cells[i] = Math.abs(cell) < OnePole.SILENT ? 0 : cell;
        shown[at] = cells[i];
      }
      Activation.TANH.apply(shown, FIRST + size);
      for (int at = FIRST; at < FIRST + size; at++) {
        shown[at] *= 0.5f * (1 + gates[at + 3 * size]);
      }
      System.arraycopy(shown, FIRST, values, layer.inputs, size);
    }
    float output = 0;
    for (int i = 0; i < size; i++) {
      output += head[i] * shown[FIRST + i];
    }
    return output;
  }

  @Override
  public int lookBack() {
    return 0;
  }

  /** Each player waits only for its own past, so channels and phases run side by side. */
  @Override
  public Player player(int overlap) {
    Turnstile turnstile = new Turnstile();
    State state = settled.copy();
    float[] latest = new float[overlap];
    boolean[] begun = {false};
    return (block, samples, count) -> {
      turnstile.enter(block);
      int known = begun[0] ? overlap : 0;
      begun[0] = true;
      System.arraycopy(latest, 0, samples, 0, known);
      for (int i = known; i < count; i++) {
        float output = step(state, samples[i]) - idle;
        samples[i] = samples[i] == 0 && Math.abs(output) < REST ? 0 : output;
      }
      System.arraycopy(samples, count - overlap, latest, 0, overlap);
      turnstile.leave();
    };
  }
}
