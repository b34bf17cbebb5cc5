package clipit.batch;

import clipit.meter.Measures;
import clipit.render.Playback;
import clipit.render.Surroundings;
import java.io.IOException;
import java.util.List;

/** Measuring as the work of a batch. */
public record AnalysisWork(List<FoundInput> inputs, boolean isStrict)
    implements Batch.Work<Measures> {
  @Override
  public FoundInput input(int file) {
    return inputs.get(file);
  }

  @Override
  public Batch.LastStep<Measures> start(int file, Surroundings surroundings) throws IOException {
    try (Playback playback = new Playback(input(file).source(), surroundings)) {
      Measures measures = playback.measure();
      if (isStrict) {
        surroundings.warnings().refuseAny();
      }
      return () -> measures;
    }
  }
}
