package clipit.render.group;

import clipit.block.Series;
import clipit.chain.ChainUse.Purpose;
import clipit.level.DistortionGoal;
import clipit.level.GainSearch;
import clipit.level.Gains;
import clipit.level.PeakGoal;
import clipit.meter.DistortionMeter;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.LoudnessSteps;
import clipit.render.path.Point;
import clipit.render.path.SignalPath;
import clipit.render.path.Steps;
import clipit.render.play.Signal;
import clipit.render.play.Step;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Excerpts that stand for a programme. Each trial of a push or a distortion has to run the chain,
 * so those searches begin on these.
 *
 * @param levelOfAll the loudness or the peak of the whole input
 */
public record Estimate(List<ExcerptCollector> files, LoudnessScale scale, double levelOfAll) {
  private static final int MOST_FILES = 32;

  /** Under this, trying the real chain on the excerpts saves too little. */
  private static final int WORTHWHILE_SAVING = 4;

  /**
   * Makes a pass over the input, which measures its peak if that is given, and else its loudness.
   */
  public static Estimate of(Programme programme, @Nullable PeakGoal peak, LoudnessScale scale)
      throws IOException {
    int every = (programme.size() + MOST_FILES - 1) / MOST_FILES;
    int sharing = Math.min(programme.size(), MOST_FILES);
    Map<Integer, ExcerptCollector> files = new ConcurrentSkipListMap<>();
    List<GoalMeter.Result> levels =
        programme.each(
            (number, track) -> {
              GoalMeter meter = new GoalMeter(peak, scale, track.output());
              ExcerptCollector collector =
                  number % every == 0 ? new ExcerptCollector(track, sharing) : null;
              track.playInput(Series.of(meter, collector));
              if (collector != null) {
                files.put(number, collector);
              }
              return meter.result();
            });
    return new Estimate(List.copyOf(files.values()), scale, GoalMeter.levelOf(levels));
  }

  /**
   * Returns where to start on the whole. They differ from it in loudness, but less in its slope.
   */
  public GainSearch startPush(GainSearch search) throws IOException {
    double offset = levelOfAll - loudness(path -> List.of());
    return Double.isFinite(offset)
        ? start(search, (gainDb, purpose) -> offset + pushed(gainDb, purpose))
        : search;
  }

  /** Returns where to start on the whole. */
  public GainSearch startDistortion(DistortionGoal goal) throws IOException {
    return start(
        goal.search(levelOfAll), (gainDb, purpose) -> goal.levelOf(distortion(gainDb, purpose)));
  }

  private interface Trial {
    double levelAt(double gainDb, Purpose purpose) throws IOException;
  }

  private GainSearch start(GainSearch search, Trial trial) throws IOException {
    GainSearch rough = search.approach(db -> trial.levelAt(db, Purpose.ROUGH)).restarted();
    return triesChain() ? rough.approach(db -> trial.levelAt(db, Purpose.FILE)).restarted() : rough;
  }

  private DistortionMeter.Reading distortion(double gainDb, Purpose purpose) throws IOException {
    Gains gains = Gains.relative(gainDb);
    DistortionMeter.Reading all = DistortionMeter.Reading.NONE;
    for (ExcerptCollector file : files) {
      Signal signal =
          file.play(path -> path.ofExcerpts(Point.AFTER_CHAIN, gains, purpose), Series.of());
      all = all.plus(signal.get(Steps.CHAIN).distortion().times(file.weight()));
    }
    return all;
  }

  /** Whether the estimate comes from the real chain, so that it is likely to be right. */
  public boolean triesChain() {
    long kept = files.stream().mapToLong(ExcerptCollector::length).sum();
    return files.stream().mapToLong(ExcerptCollector::frames).sum() >= WORTHWHILE_SAVING * kept;
  }

  private double pushed(double gainDb, Purpose purpose) throws IOException {
    return loudness(
        path ->
            path.ofExcerpts(Point.BEFORE_CODEC, Gains.NONE.with(Gains.Use.PUSH, gainDb), purpose));
  }

  private double loudness(Function<SignalPath, List<Step>> steps) throws IOException {
    List<LoudnessSteps> all = new ArrayList<>();
    for (ExcerptCollector file : files) {
      LoudnessMeter meter =
          new LoudnessMeter(file.format().layout(), file.format().speakers(), scale);
      file.play(steps, meter);
      all.add(meter.steps().times(file.weight()));
    }
    return LoudnessSteps.level(all);
  }
}
