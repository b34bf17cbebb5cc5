package clipit.render.path;

import clipit.block.Processor;
import clipit.io.meta.Loop;
import clipit.io.meta.Timebase;
import clipit.io.sample.AudioFormat;
import clipit.notice.Warnings;
import clipit.render.play.Playback;
import clipit.render.play.Signal;
import clipit.render.play.Step;
import clipit.render.settings.Delivery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** An open input with its signal path. */
public record Track(Playback playback, SignalPath path) {
  public Delivery delivery() {
    return path.delivery();
  }

  public AudioFormat output() {
    return path.output();
  }

  public Warnings warnings() {
    return playback.warnings();
  }

  /** Makes a pass, and returns the signal for what its steps have measured. */
  public Signal play(List<Step> steps, Processor listener) throws IOException {
    Signal signal = playback.play(steps, listener);
    if (!delivery().levels().isEmpty()) {
      signal.get(Steps.CHECKS).refuseWildSamples("which would set the gain for all the rest");
    }
    return signal;
  }

  /** Makes a pass over the prepared input, and returns the listener. */
  public <T extends Processor> T playInput(T listener) throws IOException {
    play(path.input(), listener);
    return listener;
  }

  /** Returns where the input's positions lie in the audio that the path gives. */
  public Timebase timebase() {
    Timebase timebase = Timebase.of(playback.format().sampleRate(), playback.format().sampleRate());
    for (Step step : path.input()) {
      timebase = step.move(timebase);
    }
    return timebase;
  }

  /** Returns the loops that the edge setting makes seamless, where the path puts them. */
  List<Loop> loops() throws IOException {
    List<Loop> loops =
        new ArrayList<>(
            switch (delivery().get(Delivery.EDGES)) {
              case LOOP -> List.of(Loop.forward(0, Long.MAX_VALUE));
              case AUTO -> playback.input().reader().loops();
              default -> List.of();
            });
    loops.replaceAll(timebase()::move);
    return loops;
  }

  Track with(SignalPath other) {
    return new Track(playback, other);
  }
}
