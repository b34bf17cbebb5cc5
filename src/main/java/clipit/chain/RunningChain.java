package clipit.chain;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.block.SideBySide;
import clipit.dsp.oversampling.FactorTally;
import clipit.key.Spelling;
import clipit.meter.DistortionMeter;
import clipit.meter.StageMeter;
import clipit.notice.Warnings;
import clipit.stage.MaskGauge;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A chain at work on one stream, and what its stages have noted of that. */
public final class RunningChain implements Processor {
  private final List<StageSite> sites;
  private final List<StageMeter> meters;
  private final Processor stages;

  private final @Nullable DistortionMeter distortion;

  /**
   * @param metered whether each stage has a meter before it
   * @param compared whether it is run without its curves too, for its distortion
   */
  public RunningChain(PreparedChain chain, ChainUse use, boolean metered, boolean compared) {
    sites = chain.sites(use);
    meters = metered ? chain.meters(sites) : List.of();
    List<Processor> all = new ArrayList<>();
    List<Processor> plain = chain.stages(sites);
    for (int i = 0; i < plain.size(); i++) {
      all.add(Series.of(metered ? meters.get(i) : null, plain.get(i)));
    }
    int channels = use.layout().channels();
    Processor blended =
        use.wet() == 1
            ? new Series(all)
            : SideBySide.blend(Series.of(), new Series(all), channels, use.wet());
    distortion = compared ? new DistortionMeter(channels, use.inFile()) : null;
    Processor tangent =
        compared ? new RunningChain(chain, use.forTangent(), false, false) : Series.of();
    stages = distortion == null ? blended : new SideBySide(tangent, blended, channels, distortion);
  }

  public DistortionMeter.Reading distortion() {
    return distortion == null ? DistortionMeter.Reading.NONE : distortion.reading();
  }

  @Override
  public void process(Block block) {
    stages.process(block);
  }

  @Override
  public int latency() {
    return stages.latency();
  }

  public List<StageMeter> meters() {
    return meters;
  }

  public List<StageMeter.Result> results() {
    return IntStream.range(0, meters.size())
        .mapToObj(i -> meters.get(i).result(sites.get(i).gauge().decibels()))
        .toList();
  }

  /** Returns the worst of the perceptual stages' estimates; null if none corrected anything. */
  public MaskGauge.@Nullable Reading audibility() {
    return sites.stream()
        .map(site -> site.mask().reading())
        .filter(Objects::nonNull)
        .max((a, b) -> Double.compare(a.worstDb(), b.worstDb()))
        .orElse(null);
  }

  /** Returns the sum over the stages of the most that each took, if it was gauged. */
  public double reductionDb() {
    return sites.stream().mapToDouble(site -> site.gauge().decibels()).reduce(0, Double::sum);
  }

  public void warnOfAccuracy(Warnings warnings) {
    for (int i = 0; i < sites.size(); i++) {
      FactorTally tally = sites.get(i).tally();
      if (tally.reachedDb() > tally.wantedDb()) {
        String stage = sites.size() > 1 ? "stage " + (i + 1) : "it";
        String miss =
            Spelling.fixed(tally.reachedDb(), 0) + " dB, not " + Spelling.plain(tally.wantedDb());
        String fix = ", even at 64x; lower the drive, or ask for less accuracy";
        warnings.add(stage + " reaches an accuracy of only about " + miss + fix);
      }
    }
  }
}
