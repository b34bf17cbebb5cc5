package clipit.api;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.chain.ChainUse;
import clipit.chain.ClipRecipe;
import clipit.chain.StageSite;
import clipit.chain.StageSpec;
import clipit.chain.StageType;
import clipit.stage.LiveClipStage;
import clipit.stage.Sanitiser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Runs a chain on a stream of float blocks of any size, with a fixed {@link #latency()} and no
 * ceiling. {@link #process} allocates nothing and never waits for another thread; call it from one
 * thread at a time. The {@link #controls()} may be used from any thread.
 */
public final class LiveProcessor {
  /** Longer blocks are worked on in pieces, so that all memory can be set aside at the start. */
  static final int PIECE = 2048;

  private final Block block;
  private final List<LiveControl> controls = new ArrayList<>();
  private final Processor processor;
  private long blocks;

  /** Prepares for a stream at 1 to 768 kHz with 1 to 64 channels. */
  public LiveProcessor(Chain chain, int sampleRate, int channels) {
    Layout layout = Chain.layout(sampleRate, channels);
    List<Processor> steps = build(chain, layout, controls);
    processor = new Series(steps);
    // A warm-up makes the block allocate all that the stages will ask of it.
    block = Block.whole(channels, PIECE);
    for (Processor step : build(chain, layout, new ArrayList<>())) {
      block.begin(0, PIECE, true);
      // Not silence, which the filters would skip.
      Arrays.fill(block.samples()[0], 1);
      step.process(block);
    }
  }

  private static List<Processor> build(Chain chain, Layout layout, List<LiveControl> controls) {
    List<StageSite> sites = chain.prepared.sites(ChainUse.of(layout, ChainUse.Purpose.LIVE));
    List<Processor> steps = chain.prepared.stages(sites);
    for (int i = 0; i < steps.size(); i++) {
      StageSpec stage = chain.prepared.spec().stages().get(i);
      if (stage.type() == StageType.CLIP || stage.type() == StageType.SATURATE) {
        ClipRecipe recipe = new ClipRecipe(stage);
        LiveClipStage shaper = new LiveClipStage(recipe.driven(sites.get(i)), layout);
        controls.add(new LiveControl(recipe, shaper, sites.get(i)));
        steps.set(i, recipe.around(shaper, layout));
      }
    }
    steps.add(0, new Sanitiser());
    return steps;
  }

  /** By how many frames the output is late. Feed that many of silence to get the end out. */
  public int latency() {
    return processor.latency();
  }

  int channels() {
    return block.channels();
  }

  /** A control for each {@code clip} and {@code saturate} stage, in the order of the chain. */
  public List<LiveControl> controls() {
    return List.copyOf(controls);
  }

  /**
   * Processes the next frames in place.
   *
   * @param samples an array for each channel, each at least {@code frames} long
   */
  public void process(float[][] samples, int frames) {
    if (samples.length != block.channels()) {
      throw new IllegalArgumentException(
          "expected " + block.channels() + " channels, not " + samples.length);
    }
    for (float[] channel : samples) {
      if (frames < 0 || frames > channel.length) {
        throw new IllegalArgumentException(
            "cannot take " + frames + " frames from an array of " + channel.length);
      }
    }
    for (int at = 0; at < frames; at += PIECE) {
      int count = Math.min(PIECE, frames - at);
      block.begin(blocks++, count, false);
      Block.copy(samples, at, block.samples(), 0, count);
      processor.process(block);
      int notYet = count - block.frames();
      for (float[] channel : samples) {
        Arrays.fill(channel, at, at + notYet, 0);
      }
      Block.copy(block.samples(), 0, samples, at + notYet, block.frames());
    }
  }
}
