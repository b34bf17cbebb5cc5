package clipit.batch;

import clipit.batch.find.FoundInput;
import clipit.batch.run.Batch;
import clipit.meter.Measures;
import clipit.render.path.WholeInput;
import clipit.render.play.FileContext;
import clipit.render.settings.Delivery;
import java.io.IOException;
import java.util.List;

/** Measuring as the work of a batch. */
public record AnalysisWork(List<FoundInput> inputs, Delivery delivery)
    implements Batch.Work<Measures> {
  @Override
  public boolean isStrict() {
    return delivery.has(Delivery.STRICT);
  }

  @Override
  public FoundInput input(int file) {
    return inputs.get(file);
  }

  @Override
  public Batch.LastStep<Measures> start(int file, FileContext context) throws IOException {
    Measures measures = WholeInput.measure(input(file).source(), delivery, context);
    if (isStrict()) {
      context.warnings().refuseAny();
    }
    return () -> measures;
  }
}
