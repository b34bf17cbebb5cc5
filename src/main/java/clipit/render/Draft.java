package clipit.render;

import clipit.io.AudioOutput;
import java.io.IOException;

/** An output that is whole but has no name yet. It must be committed, on any thread. */
public final class Draft {
  private final AudioOutput output;
  private final Rendering rendering;

  Draft(AudioOutput output, Rendering rendering) {
    this.output = output;
    this.rendering = rendering;
  }

  /** May wait for the disk. If it fails, nothing is left behind. */
  public Rendering commit() throws IOException {
    try (output) {
      output.commit();
      return rendering;
    }
  }
}
