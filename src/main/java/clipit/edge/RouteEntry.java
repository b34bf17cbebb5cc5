package clipit.edge;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import java.util.List;

/** Puts the detours of a route into a stream, and remembers how the stream ends. */
public final class RouteEntry extends OrderedProcessor {
  private final List<Detour> detours;
  private final float[] lastFrame;
  private int next;
  private long position;

  public RouteEntry(Route route, int channels) {
    detours = route.detours();
    lastFrame = new float[channels];
  }

  @Override
  protected void processInOrder(Block block) {
    for (int channel = 0; block.frames() > 0 && channel < lastFrame.length; channel++) {
      lastFrame[channel] = block.samples()[channel][block.frames() - 1];
    }
    position += block.frames();
    for (; next < detours.size() && detours.get(next).position() <= position; next++) {
      Detour detour = detours.get(next);
      int moved = (int) (position - detour.position());
      int at = block.frames() - moved;
      block.setFrames(block.frames() + detour.length());
      for (int channel = 0; channel < lastFrame.length; channel++) {
        float[] samples = block.samples()[channel];
        System.arraycopy(samples, at, samples, at + detour.length(), moved);
        System.arraycopy(detour.audio()[channel], 0, samples, at, detour.length());
      }
    }
  }

  /** Valid once the last block has passed. */
  float[] lastFrame() {
    return lastFrame;
  }

  /** False if the stream was shorter than the one that the route was laid for. */
  public boolean isComplete() {
    return next == detours.size();
  }
}
