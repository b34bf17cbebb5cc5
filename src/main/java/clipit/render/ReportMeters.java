package clipit.render;

import clipit.block.Processor;
import clipit.block.Series;
import clipit.io.sample.AudioFormat;
import clipit.meter.Meters;
import clipit.meter.Overview;
import clipit.meter.StageMeter;
import clipit.meter.Timeline;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The meters that a report needs, placed along the way of one stream. */
final class ReportMeters {
  private final Meters before;

  private final List<StageMeter> stageMeters;
  private final @Nullable Overview overviewBefore;

  private final Timeline ceilingReduction = new Timeline();

  ReportMeters(
      RenderOptions options, List<StageMeter> stageMeters, AudioFormat input, AudioFormat output) {
    before = options.delivery().meters(input, true);

    this.stageMeters = stageMeters;
    boolean pictures = options.detail() == RenderOptions.Detail.PICTURES;
    overviewBefore = pictures ? new Overview(output.layout()) : null;
  }

  Processor atSource() {
    return before;
  }

  /** The picture before is of the chain's input, so that it can be laid over the one after. */
  Processor atInput() {
    return overviewBefore == null ? Series.of() : overviewBefore;
  }

  /** The stages, with a meter before each. */
  Processor around(List<Processor> stages) {
    List<Processor> steps = new ArrayList<>();

    for (int i = 0; i < stages.size(); i++) {
      steps.add(stageMeters.get(i));
      steps.add(stages.get(i));
    }
    return new Series(steps);
  }

  @Nullable Timeline ceilingReduction() {
    return overviewBefore == null ? null : ceilingReduction;
  }

  /** Returns how much the stages and the ceiling took in one of the timelines' fixed stretches. */
  double taken(int stretch) {
    return ceilingReduction.excess(stretch)
        + stageMeters.stream().mapToDouble(meter -> meter.timeline().excess(stretch)).sum();
  }

  RenderResult.Measured readings(OutputMeters after) {
    List<StageMeter.Result> stages = new ArrayList<>();
    List<float[]> reductions = new ArrayList<>();
    for (StageMeter meter : stageMeters) {
      stages.add(meter.result());
      reductions.add(meter.timeline().points());
    }
    RenderResult.Pictures pictures =
        overviewBefore == null
            ? null
            : new RenderResult.Pictures(
                overviewBefore.picture(), after.picture(), reductions, ceilingReduction.points());
    return new RenderResult.Measured(before.measures(), after.measures(), stages, pictures);
  }
}
