package clipit.chain;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.meter.StageMeter;
import clipit.stage.Sanitiser;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** A chain with its tables built, once for any number of streams. Immutable. */
public final class PreparedChain {
  private final ChainSpec spec;
  private final List<StageRecipe> recipes = new ArrayList<>();

  public PreparedChain(ChainSpec spec) {
    this.spec = spec;
    for (StageSpec stage : spec.stages()) {
      recipes.add(StageRecipe.of(stage));
    }
  }

  public ChainSpec spec() {
    return spec;
  }

  /** A processor for each stage, for one stream. */
  public List<Processor> stages(Layout layout) {
    List<Processor> stages = new ArrayList<>();
    for (StageRecipe recipe : recipes) {
      stages.add(recipe.create(layout));
    }
    return stages;
  }

  /** A meter for the input of each stage. */
  public List<StageMeter> meters(Layout layout) {
    List<StageMeter> meters = new ArrayList<>();
    for (StageRecipe recipe : recipes) {
      String name = spec.stages().get(meters.size()).type().label();
      meters.add(new StageMeter(name, layout.channels(), () -> recipe.reduction(layout)));
    }
    return meters;
  }

  /** Processes a complete signal in place, on this thread. Its channels are equally long. */
  public void processWhole(float[][] samples, Layout layout) {
    Block block = new Block();
    block.join(samples.length, new AtomicBoolean());
    block.begin(0, samples[0].length, true);
    for (int channel = 0; channel < samples.length; channel++) {
      System.arraycopy(samples[channel], 0, block.samples()[channel], 0, block.frames());
    }
    Series.of(new Sanitiser(), new Series(stages(layout))).process(block);
    for (int channel = 0; channel < samples.length; channel++) {
      System.arraycopy(block.samples()[channel], 0, samples[channel], 0, block.frames());
    }
  }
}
