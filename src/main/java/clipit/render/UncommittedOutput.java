package clipit.render;

import clipit.io.AudioOutput;
import java.io.IOException;

/** An output that is whole but has no name yet. It must be committed, on any thread. */
public final class UncommittedOutput {
  private final AudioOutput output;
  private final RenderResult rendering;

  UncommittedOutput(AudioOutput output, RenderResult rendering) {
    this.output = output;
    this.rendering = rendering;
  }

  /** May wait for the disk. If it fails, nothing is left behind. */
  public RenderResult commit() throws IOException {
    try (output) {
      output.commit();
      return rendering;
    }
  }
}
