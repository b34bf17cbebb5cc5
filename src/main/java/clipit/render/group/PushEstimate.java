package clipit.render.group;

import clipit.io.sample.AudioFormat;
import clipit.render.play.Step;
import clipit.render.path.SignalPath;
import clipit.block.Series;
import clipit.chain.ChainUse;
import clipit.level.GainSearch;
import clipit.level.Gains;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.LoudnessSteps;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;

/**
 * Excerpts that stand for a programme. Each trial of a push has to run the chain, so its search
 * begins on these.
 *
 * @param loudnessOfAll that of the whole input
 */
public record PushEstimate(List<ExcerptCollector> files, LoudnessScale scale, double loudnessOfAll) {
  private static final int MOST_FILES = 32;

  /** Under this, trying the real chain on the excerpts saves too little. */
  private static final int WORTHWHILE_SAVING = 4;

  /** Makes a pass over the input. */
  public static PushEstimate of(Programme programme, LoudnessScale scale) throws IOException {
    int every = (programme.size() + MOST_FILES - 1) / MOST_FILES;
    int sharing = Math.min(programme.size(), MOST_FILES);
    Map<Integer, ExcerptCollector> files = new ConcurrentSkipListMap<>();
    List<LoudnessSteps> steps =
        programme.each(
            (number, track) -> {
              AudioFormat format = track.path().output();
LoudnessMeter meter = new LoudnessMeter(format.layout(), format.speakers(), scale);
              ExcerptCollector collector =
                  number % every == 0 ? new ExcerptCollector(track, sharing) : null;
              track.playInput( Series.of(meter, collector));
              if (collector != null) {
                files.put(number, collector);
              }
              return meter.steps();
            });
    return new PushEstimate(List.copyOf(files.values()), scale, LoudnessSteps.level(steps));
  }

  /**
   * Returns where to start on the whole. They differ from it in loudness, but less in its slope.
   */
  public GainSearch start(GainSearch search) throws IOException {
    double offset = loudnessOfAll - loudness(path -> List.of());
    if (!Double.isFinite(offset)) {
      return search;
    }
    GainSearch rough =
        search.approach(gainDb -> offset + pushed(gainDb, ChainUse.Purpose.ROUGH)).restarted();
    return !triesChain()
        ? rough
        : rough.approach(gainDb -> offset + pushed(gainDb, ChainUse.Purpose.FILE)).restarted();
  }

  /** Whether the estimate comes from the real chain, so that it is likely to be right. */
  public boolean triesChain() {
    long kept = files.stream().mapToLong(ExcerptCollector::length).sum();
    return files.stream().mapToLong(ExcerptCollector::frames).sum() >= WORTHWHILE_SAVING * kept;
  }

  private double pushed(double gainDb, ChainUse.Purpose purpose) throws IOException {
    return loudness(path -> path.ofExcerpts(Gains.NONE.with(Gains.Use.PUSH, gainDb), purpose));
  }

  private double loudness(Function<SignalPath, List<Step>> steps) throws IOException {
    List<LoudnessSteps> all = new ArrayList<>();
    for (ExcerptCollector file : files) {
      LoudnessMeter meter =
          new LoudnessMeter(file.format().layout(), file.format().speakers(), scale);
      file.play(steps, meter);
      all.add(meter.steps().times((double) file.frames() / Math.max(1, file.length())));
    }
    return LoudnessSteps.level(all);
  }
}
