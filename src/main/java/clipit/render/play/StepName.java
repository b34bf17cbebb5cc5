package clipit.render.play;

import clipit.block.Processor;

/** The name under which a step leaves its processor, so that its readings can be asked for. */
public final class StepName<T extends Processor> {
  final Class<T> type;

  public StepName(Class<T> type) {
    this.type = type;
  }
}
