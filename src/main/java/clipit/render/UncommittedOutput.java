package clipit.render;

import clipit.io.AudioOutput;
import java.io.Closeable;
import java.io.IOException;

/** An output that is whole but has no name yet. Closing it before the commit leaves nothing. */
public final class UncommittedOutput implements Closeable {
  private final AudioOutput output;
  private final RenderResult result;

  UncommittedOutput(AudioOutput output, RenderResult result) {
    this.output = output;
    this.result = result;
  }

  /** On any thread, as it may wait for the disk. */
  public RenderResult commit() throws IOException {
    output.commit();
    return result;
  }

  @Override
  public void close() throws IOException {
    output.close();
  }
}
