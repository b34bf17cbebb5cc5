package clipit.raw;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.block.StreamMap;
import clipit.io.meta.Loop;

/** A raised cosine at each end of a file, over so many frames. */
public record Fades(long in, long out, long frames) {
  /** Fades that are together longer than the file shrink in proportion. */
  public static Fades fitting(double in, double out, long frames) {
    double share = Math.min(1, (double) frames / Math.max(1, in + out));
    return new Fades(Math.round(in * share), Math.round(out * share), frames);
  }

  public boolean reaches(Loop loop) {
    return loop.start() < in || loop.end() > frames - out;
  }

  /** Returns the gain so far into a fade, which is exactly 0 at its first frame and 1 after it. */
  static float rise(long frame, long length) {
    double angle = Math.PI / 2 * Math.max(0, (double) frame) / (double) length;
    double sine = frame >= length ? 1 : StrictMath.sin(angle);
    return (float) (sine * sine);
  }

  /** Returns the processor for one pass. Padding gets the gain of the place where it lies. */
  public Processor start(StreamMap map) {
    return new OrderedProcessor() {
      private long frame;

      @Override
      protected void processInOrder(Block block) {
        for (int i = 0; i < block.frames(); i++) {
          frame = Math.max(frame, map.fileFrame(position() + i));
          if (frame < in || frame >= frames - out) {
            float gain = rise(frame, in) * rise(frames - 1 - frame, out);
            for (float[] samples : block.samples()) {
              samples[i] *= gain;
            }
          }
        }
      }
    };
  }
}
