package clipit.edge;

import clipit.block.Block;
import clipit.block.OrderedProcessor;

/** Keeps the first and the last frames of a range of a stream, as many as filters can feel. */
public final class Ends extends OrderedProcessor {
  private final long start;
  private final long limit;
  private final float[][] head;
  private final float[][] ring;

  /** The range is cut to the stream. */
  public Ends(int channels, Margins margins, long start, long limit) {
    this.start = start;
    this.limit = limit;
    head = new float[channels][margins.after()];
    ring = new float[channels][margins.before()];
  }

  @Override
  protected void processInOrder(Block block) {
    long from = Math.max(start, position());
    long to = Math.min(limit, position() + block.frames());
    for (int channel = 0; channel < head.length; channel++) {
      float[] samples = block.samples()[channel];
      for (long frame = from; frame < Math.min(to, start + head[channel].length); frame++) {
        head[channel][(int) (frame - start)] = samples[(int) (frame - position())];
      }
      int size = ring[channel].length;
      for (long frame = Math.max(from, to - size); frame < to; ) {
        int at = (int) ((frame - start) % size);
        int count = (int) Math.min(size - at, to - frame);
        System.arraycopy(samples, (int) (frame - position()), ring[channel], at, count);
        frame += count;
      }
    }
  }

  public int channels() {
    return head.length;
  }

  public long start() {
    return start;
  }

  /** The number of frames in the range. */
  public long length() {
    return Math.max(0, Math.min(limit, position()) - start);
  }

  /** The number of frames in the whole stream. */
  long streamLength() {
    return position();
  }

  /** Returns the first frames of an endless repetition of the range, up to the margin. */
  public float[][] head(int count) {
    long length = length();
    float[][] out = new float[head.length][count];
    for (int channel = 0; channel < out.length; channel++) {
      for (int i = 0; i < count; i++) {
        out[channel][i] = head[channel][(int) (i % length)];
      }
    }
    return out;
  }

  /** Returns the last frames of an endless repetition of the range, up to the margin. */
  public float[][] tail(int count) {
    long length = length();
    float[][] out = new float[ring.length][count];
    for (int channel = 0; channel < out.length; channel++) {
      float[] kept = ring[channel];
      for (int i = 0; i < count; i++) {
        out[channel][i] = kept[(int) (Math.floorMod(i - count, length) % kept.length)];
      }
    }
    return out;
  }
}
