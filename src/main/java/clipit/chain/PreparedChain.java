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
import java.util.stream.IntStream;

/** A chain with its tables built, once for any number of streams. Immutable. */
public final class PreparedChain {
  private final ChainSpec spec;
  private final List<StageRecipe> recipes;

  public PreparedChain(ChainSpec spec) {
    this.spec = spec;
    recipes = spec.stages().stream().map(StageRecipe::of).toList();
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
    List<Boolean> oversampled =
        spec.stages().stream()
            .map(stage -> !live && SharedSettings.isOversampled(stage.settings()))
            .toList();
    double edge = live ? Band.USUAL_EDGE : Band.edgeAt(use.layout().sampleRate());
    int first = oversampled.indexOf(true);
    List<StageSite> sites = new ArrayList<>();
    for (int i = 0; i < recipes.size(); i++) {
      Band band = new Band(edge, first >= 0 && i > first, i < oversampled.lastIndexOf(true));
      MaskGauge mask = new MaskGauge(use.layout().sampleRate());
      sites.add(
          new StageSite(use, band, new FactorTally(), new ReductionGauge(use.inFile()), mask));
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

  /** Returns how many frames of a file all the stages together look ahead. */
  public int lookAhead(Layout layout) {
    List<StageSite> sites = sites(ChainUse.of(layout, ChainUse.Purpose.FILE));
    return IntStream.range(0, sites.size()).map(i -> recipes.get(i).lookAhead(sites.get(i))).sum();
  }

  /** Returns how long the slowest of the stages rings. */
  public double settlingSeconds() {
    return recipes.stream().mapToDouble(StageRecipe::settlingSeconds).reduce(0, Math::max);
  }

  /** The most that the chain makes of a quiet sample; infinite if none of its stages filters. */
  public double quietGainThroughFilters(Layout layout) {
    double gain = recipes.stream().mapToDouble(StageRecipe::quietGain).reduce(1, (a, b) -> a * b);
    return settlingSeconds() > 0 || lookAhead(layout) > 0 ? gain : Double.POSITIVE_INFINITY;
  }

  /** Whether it distorts however quiet the sound is, which no gain reduction shows. */
  public boolean distortsAtAnyLevel() {
    return recipes.stream().anyMatch(StageRecipe::bendsAtZero)
        || spec.stages().stream().anyMatch(stage -> stage.type().coloursAtAnyLevel());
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
    Block block = Block.whole(samples.length, samples[0].length);
    Block.copy(samples, 0, block.samples(), 0, block.frames());
    List<Processor> stages = stages(sites(ChainUse.of(layout, ChainUse.Purpose.FILE)));
    Series.of(new Sanitiser(), new Series(stages)).process(block);
    Block.copy(block.samples(), 0, samples, 0, block.frames());
  }
}
