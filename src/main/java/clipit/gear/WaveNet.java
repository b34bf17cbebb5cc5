package clipit.gear;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A WaveNet has no feedback: each output follows from the samples before it alone. So any thread
 * can play any block, and gets the same bits. Immutable.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
final class WaveNet implements Network {
  private static final int END = Convolution.END;
  private static final float[][] NO_HISTORY = {};

  private final List<Stack> stacks;
  private final float scale;
  private final int lookBack;
  private final int widest;
  private final float idle;

  /**
   * One dilated convolution, with its activation and its way back into the rows.
   *
   * @param mixin how much of the input itself each output of the convolution gets
   */
  record Layer(
      Convolution dilated,
      float[] bias,
      float[] mixin,
      Activation activation,
      Convolution back,
      float[] backBias) {}

  /** Layers with the same number of channels. The head takes the sum of their activations. */
  record Stack(Convolution entry, List<Layer> layers, Convolution head, float[] headBias) {}

  WaveNet(List<Stack> stacks, float scale, int lookBack, int widest) {
    this.stacks = stacks;
    this.scale = scale;
    this.lookBack = lookBack;
    this.widest = widest;
    float[] silence = new float[lookBack + 1];
    new Memory().play(silence, 1, 0);
    idle = silence[0];
  }

  @Override
  public int lookBack() {
    return lookBack;
  }

  @Override
  public Player player(int overlap) {
    return (block, samples, count) -> {
      Map<WaveNet, Memory> memories = block.tool(Holder.class, Holder::new).memories;
      if (memories.size() == Holder.MOST && !memories.containsKey(this)) {
        memories.clear();
      }
      memories.computeIfAbsent(this, net -> new Memory()).play(samples, count, idle);
    };
  }

  /**
   * A thread keeps the memory of a few networks, as a chain may have a pedal before an amplifier.
   */
  private static final class Holder {
    private static final int MOST = 4;
    private final Map<WaveNet, Memory> memories = new HashMap<>();
  }

  /**
   * One thread's rows. What an earlier call left in them reaches only outputs that are not used.
   */
  private final class Memory {
    private final float[][] sound = new float[1][END];
    private final float[][] spare = new float[4][END];
    private final float[][] sums = new float[widest][END];
    private final float[][] heads = new float[widest][END];
    private final float[][] rows = new float[widest][END];
    private final IdentityHashMap<Convolution, float[][]> histories = new IdentityHashMap<>();

    void play(float[] samples, int count, float offset) {
      for (int position = 0; position < lookBack + count; position += Convolution.FRAMES) {
        int frames = Math.min(Convolution.FRAMES, lookBack + count - position);
        System.arraycopy(samples, position, sound[0], Lanes.FIRST, frames);
        run(position);
        for (int i = Math.max(0, lookBack - position); i < frames; i++) {
          samples[position + i - lookBack] = scale * heads[0][Lanes.FIRST + i] - offset;
        }
      }
    }

    private float[][] remembered(Convolution convolution, float[][] input, int position) {
      float[][] history = histories.computeIfAbsent(convolution, Convolution::newHistory);
      Convolution.remember(input, history, position);
      return history;
    }

    /** Within the look-back, it stops at the first layer whose output no one will look at. */
    private void run(int position) {
      long needed = 0;
      float[][] input = sound;
      clear(heads, stacks.get(0).entry.outputs);
      for (Stack stack : stacks) {
        clear(sums, stack.entry.outputs);
        stack.entry.addTo(sums, input, NO_HISTORY, position, spare);
        exchange(rows, stack.entry.outputs);
        input = rows;
        for (Layer layer : stack.layers) {
          float[][] history = remembered(layer.dilated, rows, position);
          needed += layer.dilated.lookBack();
          if (position + Convolution.FRAMES <= needed) {
            return;
          }
          apply(layer, history, position);
        }
        for (int row = 0; row < stack.head.outputs; row++) {
          Arrays.fill(sums[row], stack.headBias[row]);
        }
        stack.head.addTo(sums, heads, remembered(stack.head, heads, position), position, spare);
        exchange(heads, stack.head.outputs);
      }
    }

    private void apply(Layer layer, float[][] history, int position) {
      int channels = layer.back.outputs;
      for (int row = 0; row < layer.dilated.outputs; row++) {
        Rows.scaleAndShift(sound[0], layer.mixin[row], layer.bias[row], sums[row], END);
      }
      layer.dilated.addTo(sums, rows, history, position, spare);
      for (int row = 0; row < channels; row++) {
        layer.activation.apply(sums[row], END);
        if (layer.dilated.outputs > channels) {
          gate(sums[row], sums[channels + row]);
        }
        Rows.addScaled(sums[row], 1, heads[row], END);
        Rows.scaleAndShift(rows[row], 1, layer.backBias[row], rows[row], END);
      }
      layer.back.addTo(rows, sums, NO_HISTORY, position, spare);
    }

    private static void gate(float[] row, float[] gate) {
      Activation.SIGMOID.apply(gate, END);
      for (int i = Lanes.FIRST; i < END; i++) {
        row[i] *= gate[i];
      }
    }

    private static void clear(float[][] some, int count) {
      for (int row = 0; row < count; row++) {
        Rows.clear(some[row], END);
      }
    }

    /** The sums take the place of other rows, which spares a copy. */
    private void exchange(float[][] others, int count) {
      for (int row = 0; row < count; row++) {
        float[] old = others[row];
        others[row] = sums[row];
        sums[row] = old;
      }
    }
  }
}
