package clipit.block;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Processors one after another. */
public final class Series implements Processor {
  private final Processor[] steps;

  public Series(List<? extends Processor> steps) {
    this.steps = steps.toArray(new Processor[0]);
  }

  /** A processor that is null is left out. */
  public static Series of(@Nullable Processor... steps) {
    return new Series(Stream.of(steps).filter(Objects::nonNull).toList());
  }

  @Override
  public void process(Block block) {
    for (Processor step : steps) {
      step.process(block);
    }
  }

  @Override
  public int latency() {
    int sum = 0;
    for (Processor step : steps) {
      sum += step.latency();
    }
    return sum;
  }
}
