package clipit.gear;

import clipit.key.SettingException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a WaveNet from its description, which is checked before anything is allocated for it. */
final class WaveNetReader {
  private static final int MOST_CHANNELS = 512;
  private static final int MOST_TAPS = 4096;
  private static final int LONGEST_SECONDS = 2;

  /** Each thread keeps at most so many samples of the past. */
  private static final int LARGEST_HISTORY = 8 << 20;

  private final Weights weights;
  private final int rate;
  private long lookBack;
  private long history;
  private int widest = 1;

  private WaveNetReader(Weights weights, int rate) {
    this.weights = weights;
    this.rate = rate;
  }

  static WaveNet read(Json config, Weights weights, int rate) {
    Capture.refuseOthers(config, "layers", "head_scale");
    WaveNetReader reader = new WaveNetReader(weights, rate);
    List<WaveNet.Stack> stacks = new ArrayList<>();
    WaveNet.Stack last = null;
    for (Json stack : config.get("layers").as(Json[].class)) {
      last = reader.stack(stack, last);
      stacks.add(last);
    }
    if (last == null || last.head().outputs != 1) {
      throw Capture.unplayed("another number of outputs than one");
    }
    float scale = weights.take(1)[0];
    weights.finish();
    return new WaveNet(stacks, scale, (int) reader.lookBack, reader.widest);
  }

  private WaveNet.Stack stack(Json config, WaveNet.@Nullable Stack before) {
    Capture.refuseOthers(
        config,
        "input_size channels bottleneck dilations kernel_size kernel_sizes activation gated gating_mode secondary_activation layer1x1 head head_size head_bias"
            .split(" ", -1));
    int channels = config.get("channels").whole(1, MOST_CHANNELS);
    int inputs = before == null ? 1 : before.entry().outputs;
    if (!config.get("bottleneck").or((double) channels).is((double) channels)) {
      throw Capture.unplayed("'bottleneck'");
    } else if (!config.get("layer1x1").get("active").or(true).is(true)
        || !config.get("layer1x1").get("groups").or(1.0).is(1.0)) {
      throw Capture.unplayed("a 'layer1x1' that is off or in groups");
    } else if (!config.get("input_size").is((double) inputs)
        || (before != null && before.head().outputs != channels)) {
      throw new SettingException("the sizes of its layers do not fit each other");
    }
    Convolution entry = convolution(channels, inputs, 1, 1);
    Json[] dilations = config.get("dilations").as(Json[].class);
    List<WaveNet.Layer> layers = new ArrayList<>();
    for (int i = 0; i < dilations.length; i++) {
      int width = isGated(config, i, dilations.length) ? 2 * channels : channels;
      Json sizes = config.get("kernel_sizes").or(config.get("kernel_size"));
      int taps = sizes.item(i, dilations.length).whole(1, MOST_TAPS);
      layers.add(
          new WaveNet.Layer(
              convolution(width, channels, taps, dilations[i].whole(1, Integer.MAX_VALUE)),
              weights.take(width),
              weights.take(width),
              Activation.of(config.get("activation").item(i, dilations.length)),
              convolution(channels, channels, 1, 1),
              weights.take(channels)));
    }
    Json head = config.get("head");
    Capture.refuseOthers(head, "out_channels", "kernel_size", "head_dilation", "bias");
    int outputs = head.get("out_channels").or(config.get("head_size")).whole(1, MOST_CHANNELS);
    int taps = head.get("kernel_size").or(1.0).whole(1, MOST_TAPS);
    Convolution last =
        convolution(
            outputs, channels, taps, head.get("head_dilation").or(1.0).whole(1, Integer.MAX_VALUE));
    boolean biased = head.get("bias").or(config.get("head_bias")).as(Boolean.class);
    return new WaveNet.Stack(
        entry, layers, last, biased ? weights.take(outputs) : new float[outputs]);
  }

  private static boolean isGated(Json config, int layer, int layers) {
    String older = config.get("gated").is(true) ? "gated" : "none";
    Json mode = config.get("gating_mode").item(layer, layers).or(older);
    Json gate = config.get("secondary_activation").item(layer, layers).or("Sigmoid");
    if (!mode.is("none") && !(mode.is("gated") && gate.get("type").or(gate).is("Sigmoid"))) {
      throw Capture.unplayed(mode.is("gated") ? "'secondary_activation'" : "such a 'gating_mode'");
    }
    return mode.is("gated");
  }

  private Convolution convolution(int outputs, int inputs, int taps, int dilation) {
    Convolution made = new Convolution(outputs, inputs, taps, dilation, weights);
    lookBack += made.lookBack();
    history += made.historySize();
    widest = Math.max(widest, outputs);
    if (lookBack > (long) LONGEST_SECONDS * rate) {
      throw new SettingException(
          "its network looks back over " + LONGEST_SECONDS + " s, which is too far");
    } else if (history > LARGEST_HISTORY) {
      throw new SettingException("its network is too large");
    }
    return made;
  }
}
