package clipit.chain;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.dsp.filter.Band;
import clipit.dsp.oversampling.FactorTally;
import clipit.meter.StageMeter;
import clipit.stage.MaskGauge;
import clipit.stage.ReductionGauge;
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

  /**
   * A site for each stage, for one stream. Live audio has the usual band at any rate, and no sealed
   * sides, as steeper filters would mean a longer wait.
   */
  public List<StageSite> sites(ChainUse use) {
    boolean live = use.purpose() == ChainUse.Purpose.LIVE;
    List<Boolean> oversampled = new ArrayList<>();
    for (StageSpec stage : spec.stages()) {
      oversampled.add(!live && SharedSettings.isOversampled(stage.settings()));
    }
    double edge = live ? Band.USUAL_EDGE : Band.edgeAt(use.layout().sampleRate());
    int first = oversampled.indexOf(true);
    List<StageSite> sites = new ArrayList<>();
    for (int i = 0; i < recipes.size(); i++) {
      Band band = new Band(edge, first >= 0 && i > first, i < oversampled.lastIndexOf(true));
      sites.add(
          new StageSite(
              use,
              band,
              new FactorTally(),
              new ReductionGauge(use.inFile()),
              new MaskGauge(use.layout().sampleRate())));
    }
    return sites;
  }

  /** A processor for each stage. */
  public List<Processor> stages(List<StageSite> sites) {
    List<Processor> stages = new ArrayList<>();
    for (StageRecipe recipe : recipes) {
      stages.add(recipe.create(sites.get(stages.size())));
    }
    return stages;
  }

  public List<Processor> stages(Layout layout) {
    return stages(sites(ChainUse.of(layout, ChainUse.Purpose.FILE)));
  }

  /** Returns how many frames of a file all the stages together look ahead. */
  public int lookAhead(Layout layout) {
    List<StageSite> sites = sites(ChainUse.of(layout, ChainUse.Purpose.FILE));
    int frames = 0;
    for (int i = 0; i < recipes.size(); i++) {
      frames += recipes.get(i).lookAhead(sites.get(i));
    }
    return frames;
  }

  /** Returns how long the slowest of the stages rings. */
  public double settlingSeconds() {
    double seconds = 0;
    for (StageRecipe recipe : recipes) {
      seconds = Math.max(seconds, recipe.settlingSeconds());
    }
    return seconds;
  }

  /** The most that the chain makes of a quiet sample; infinite if none of its stages filters. */
  public double quietGainThroughFilters(Layout layout) {
    double gain = 1;
    for (StageRecipe recipe : recipes) {
      gain *= recipe.quietGain();
    }
    return settlingSeconds() > 0 || lookAhead(layout) > 0 ? gain : Double.POSITIVE_INFINITY;
  }

  /** Whether it distorts however quiet the sound is, which no gain reduction shows. */
  public boolean distortsAtAnyLevel() {
    for (int i = 0; i < recipes.size(); i++) {
      if (recipes.get(i).bendsAtZero() || spec.stages().get(i).type().coloursAtAnyLevel()) {
        return true;
      }
    }
    return false;
  }

  /** A meter for the input of each stage. */
  public List<StageMeter> meters(List<StageSite> sites) {
    List<StageMeter> meters = new ArrayList<>();
    for (StageRecipe recipe : recipes) {
      String name = spec.stages().get(meters.size()).type().label();
      StageSite site = sites.get(meters.size());
      meters.add(
          new StageMeter(
              name,
              site.layout().channels(),
              recipe.beforeCurve(site.layout()),
              () -> recipe.reduction(site),
              site.tally(),
              site.use().inFile()));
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
