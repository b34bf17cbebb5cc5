package clipit.render.play;

import clipit.block.Layout;
import clipit.edge.Margins;
import clipit.io.meta.Timebase;
import java.util.List;

/**
 * One step of a render. It is an immutable value, so equal lists of steps make equal audio of one
 * input.
 */
public interface Step {
  /** This marks the place in a list up to which the audio is kept for later passes. */
  Step SPOOL = input -> input;

  /** Returns the audio after this step, with new processors for one pass. */
  Signal apply(Signal input);

  /** Returns how many frames after one decide what it becomes. */
  default int lookAhead(Layout layout) {
    return 0;
  }

  /** Returns how long a frame goes on to affect later ones. */
  default double settlingSeconds() {
    return 0;
  }

  /** Returns where the input's positions lie after this step. */
  default Timebase move(Timebase before) {
    return before;
  }

  static Signal applyAll(List<Step> steps, Signal input) {
    Signal signal = input;
    for (Step step : steps) {
      signal = step.apply(signal);
    }
    return signal;
  }

  /** Returns how much audio the steps must see on each side of an edge. */
  static Margins margins(List<Step> steps, Layout layout) {
    int frames = steps.stream().mapToInt(step -> step.lookAhead(layout)).sum();
    double seconds = steps.stream().mapToDouble(Step::settlingSeconds).reduce(0, Math::max);
    return Margins.covering(frames, seconds, layout.sampleRate());
  }
}
