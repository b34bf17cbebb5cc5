package clipit.render.play;

import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSpool;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * Opens lists of steps on one input. The audio at each {@link Step#SPOOL} is kept under the steps
 * before it, so it is only ever replayed for a list that would make it again.
 */
final class SpoolCache implements Closeable {
  private final Input input;
  private final Function<AudioFormat, FrameSpool> newSpool;
  private final List<Entry> entries = new ArrayList<>();

  /** Opens the audio before any step. */
  interface Input {
    Signal open() throws IOException;
  }

  private record Entry(List<Step> steps, Signal signal, FrameSpool audio) {}

  SpoolCache(Input input, Function<AudioFormat, FrameSpool> newSpool) {
    this.input = input;
    this.newSpool = newSpool;
  }

  /** The signal must be pulled to its end before the next is opened. */
  Signal open(List<Step> steps) throws IOException {
    int spoolAt = steps.lastIndexOf(Step.SPOOL);
    return Step.applyAll(
        steps.subList(spoolAt + 1, steps.size()),
        spoolAt < 0 ? input.open() : spooled(steps.subList(0, spoolAt)));
  }

  private Signal spooled(List<Step> steps) throws IOException {
    for (Entry entry : entries) {
      if (entry.steps.equals(steps)) {
        return entry.signal.from(entry.audio.replay(), entry.signal.format());
      }
    }
    keepOnlyPrefixesOf(steps);
    Signal signal = open(steps);
    FrameSpool audio = newSpool.apply(signal.format());
    entries.add(new Entry(steps, signal, audio));
    return signal.then(audio.tap());
  }

  /** A search seldom returns to an earlier list, and each spool is as large as the file. */
  private void keepOnlyPrefixesOf(List<Step> steps) throws IOException {
    for (int i = entries.size() - 1; i >= 0; i--) {
      if (Collections.indexOfSubList(steps, entries.get(i).steps) != 0) {
        entries.remove(i).audio.close();
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (Entry entry : entries) {
      entry.audio.close();
    }
  }
}
