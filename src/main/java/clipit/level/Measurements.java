package clipit.level;

import clipit.block.Processor;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.LoudnessSteps;
import clipit.meter.PeakMeter;
import java.io.IOException;
import java.util.Collections;
import java.util.List;

/** The loudness and the peak of a programme, at some point on its way. */
final class Measurements {
  /** Plays a file to a listener. */
  interface Tap {
    void play(Measurable file, Processor listener) throws IOException;
  }

  private Measurements() {}

  static double loudness(Programme programme, LoudnessScale scale, Tap tap) throws IOException {
    return LoudnessSteps.level(
        programme.each(
            (number, file) -> {
              LoudnessMeter meter = file.loudnessMeter(scale);
              tap.play(file, meter);
              return meter.steps();
            }));
  }

  static double peak(Programme programme, boolean truePeak, Tap tap) throws IOException {
    List<Float> peaks =
        programme.each(
            (number, file) -> {
              PeakMeter meter = PeakMeter.of(truePeak, file.format().layout());
              tap.play(file, meter);
              return meter.peak();
            });
    return peaks.isEmpty() ? 0 : Collections.max(peaks);
  }
}
