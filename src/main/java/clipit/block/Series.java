package clipit.block;

import java.util.List;

/** Processors one after another. */
public final class Series implements Processor {
  private final Processor[] steps;

  public Series(List<? extends Processor> steps) {
    this.steps = steps.toArray(new Processor[0]);
  }

  public static Series of(Processor... steps) {
    return new Series(List.of(steps));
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
