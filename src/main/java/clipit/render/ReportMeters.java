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
  private final Meters after;
  private final List<StageMeter> stageMeters;
  private final @Nullable Overview overviewBefore;
  private final @Nullable Overview overviewAfter;
  private Timeline ceilingReduction = new Timeline();

  ReportMeters(
      RenderOptions options, List<StageMeter> stageMeters, AudioFormat input, AudioFormat output) {
    before = options.delivery().meters(input);
    after = options.delivery().meters(output);
    this.stageMeters = stageMeters;
    boolean pictures = options.detail() == RenderOptions.Detail.PICTURES;
    overviewBefore = pictures ? new Overview(output.layout()) : null;
    overviewAfter = pictures ? new Overview(output.layout()) : null;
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

  Processor atOutput() {
    return overviewAfter == null ? after : Series.of(after, overviewAfter);
  }

  /** Each call starts afresh, as a lossy output may be rendered several times. */
  @Nullable Timeline ceilingReduction() {
    ceilingReduction = new Timeline();
    return overviewAfter == null ? null : ceilingReduction;
  }

  RenderResult.Measured readings() {
    List<StageMeter.Result> stages = new ArrayList<>();
    List<float[]> reductions = new ArrayList<>();
    for (StageMeter meter : stageMeters) {
      stages.add(meter.result());
      reductions.add(meter.timeline().points());
    }
    RenderResult.Pictures pictures =
        overviewBefore == null || overviewAfter == null
            ? null
            : new RenderResult.Pictures(
                overviewBefore.picture(),
                overviewAfter.picture(),
                reductions,
                ceilingReduction.points());
    return new RenderResult.Measured(before.measures(), after.measures(), stages, pictures);
  }
}
