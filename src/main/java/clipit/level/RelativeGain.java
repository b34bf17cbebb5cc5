package clipit.level;

import clipit.dsp.Levels;
import clipit.meter.LoudnessScale;
import clipit.meter.MagnitudeHistogram;
import clipit.notice.Warnings;
import java.io.IOException;

/** The gain that shows the chain every file at the same level. */
final class RelativeGain {
  private RelativeGain() {}

  static Gains find(
      Reference reference, LoudnessScale scale, Programme programme, Warnings warnings)
      throws IOException {
    double gainDb =
        switch (reference.kind()) {
          case PEAK ->
              -Levels.toDecibels(Measurements.peak(programme, false, Measurable::playInput));
          case PERCENTILE -> -Levels.toDecibels(percentile(programme, reference.figure()));
          case LOUDNESS ->
              reference.figure() - Measurements.loudness(programme, scale, Measurable::playInput);
        };
    if (gainDb < -LevelGoals.SILENT_DB) {
      return new Gains(gainDb, Gains.Use.NONE, 0, false);
    }
    warnings.add("it is too nearly silent for the chain to follow its level; no gain was applied");
    return Gains.NONE;
  }

  private static double percentile(Programme programme, double share) throws IOException {
    MagnitudeHistogram all = new MagnitudeHistogram();
    programme.each(
        (number, file) -> {
          MagnitudeHistogram one = new MagnitudeHistogram();
          file.playInput(one);
          all.add(one);
          return number;
        });
    return all.percentile(share);
  }
}
