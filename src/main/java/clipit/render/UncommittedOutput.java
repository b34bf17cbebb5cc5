package clipit.render;

import clipit.io.AudioOutput;
import clipit.meter.SeamMeter;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * An output that is whole but has no name yet. Closing it before the commit leaves nothing.
 *
 * @param gaplessEnds what a codec did at its ends; null unless it is lossy and has neighbours
 * @param audio null unless a report is to play it; whoever takes this closes it
 */
public record UncommittedOutput(
    AudioOutput output,
    RenderResult result,
    @Nullable SeamMeter gaplessEnds,
    @Nullable BeforeAndAfter audio)
    implements Closeable {
  /** This may wait for the disk, so any thread may call it. */
  public RenderResult commit() throws IOException {
    output.commit();
    return result;
  }

  @Override
  public void close() throws IOException {
    output.close();
  }
}
