package clipit.render;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.chain.ChainUse;
import clipit.chain.PreparedChain;
import clipit.chain.StageSite;
import clipit.dsp.Levels;
import clipit.dsp.oversampling.FactorTally;
import clipit.edge.PaddingInserter;
import clipit.key.Spelling;
import clipit.level.Gains;
import clipit.notice.Warnings;
import clipit.stage.Gain;
import clipit.stage.MaskGauge;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first half of one pass: the paddings, the gain before the chain, and the chain. */
final class ChainPass implements Processor {
  private final PaddingInserter entry;
  private final List<StageSite> sites;
  private final @Nullable ReportMeters reportMeters;
  private final Processor shaping;
  private final Processor front;

  /** Only the pass that is written needs any detail. */
  ChainPass(SignalPath path, Gains gains, ChainUse.Purpose purpose, RenderOptions.Detail detail) {
    PreparedChain chain = path.options().chain();
    Layout layout = path.input().layout();
    entry = new PaddingInserter(path.plan(), layout.channels());
    double ceiling = Levels.toFactor(path.delivery().get(Delivery.CEILING).decibels());
    sites = chain.sites(new ChainUse(layout, purpose, gains.scale(), path.plan(), ceiling));
    List<Processor> stages = chain.stages(sites);
    reportMeters =
        detail.compareTo(RenderOptions.Detail.MEASURES) < 0
            ? null
            : new ReportMeters(path.options(), chain.meters(sites), path.source(), path.output());
    front = reportMeters == null ? entry : Series.of(reportMeters.atInput(), entry);
    shaping =
        Series.of(
            Gain.of(gains.beforeChain()),
            reportMeters == null ? new Series(stages) : reportMeters.around(stages));
  }

  @Override
  public void process(Block block) {
    front.process(block);
    shaping.process(block);
  }

  @Override
  public int latency() {
    return shaping.latency();
  }

  /** Returns the worst of the perceptual stages' estimates; null if none corrected anything. */
  MaskGauge.@Nullable Reading audibility() {
    MaskGauge.Reading worst = null;
    for (StageSite site : sites) {
      MaskGauge.Reading reading = site.mask().reading();
      worst =
          worst == null || (reading != null && reading.worstDb() > worst.worstDb())
              ? reading
              : worst;
    }
    return worst;
  }

  /** Returns the meters for the file as it is, before any change of rate or channels. */
  Processor sourceMeters() {
    return reportMeters == null ? Series.of() : reportMeters.atSource();
  }

  /** What comes before {@link #shaping}. */
  Processor front() {
    return front;
  }

  Processor shaping() {
    return shaping;
  }

  PaddingInserter entry() {
    return entry;
  }

  @Nullable ReportMeters reportMeters() {
    return reportMeters;
  }

  /** The sum over the stages of the most that each took, if it was gauged. */
  double reductionDb() {
    double sum = 0;
    for (StageSite site : sites) {
      sum += site.gauge().decibels();
    }
    return sum;
  }

  void warnOfAccuracy(Warnings warnings) {
    for (int i = 0; i < sites.size(); i++) {
      FactorTally tally = sites.get(i).tally();
      if (tally.reachedDb() > tally.wantedDb()) {
        warnings.add(
            (sites.size() > 1 ? "stage " + (i + 1) : "it")
                + " reaches an accuracy of only about "
                + Spelling.fixed(tally.reachedDb(), 0)
                + " dB, not "
                + Spelling.plain(tally.wantedDb())
                + ", even at 64x; lower the drive, or ask for less accuracy");
      }
    }
  }
}
