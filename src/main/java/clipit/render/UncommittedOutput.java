package clipit.render;

import clipit.io.AudioOutput;
import java.io.Closeable;
import java.io.IOException;

/** An output that is whole but has no name yet. Closing it before the commit leaves nothing. */
public record UncommittedOutput(AudioOutput output, RenderResult result) implements Closeable {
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
