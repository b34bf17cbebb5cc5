package clipit.block;

import java.util.Arrays;

/**
 * Gives each frame of a stream the frames before and after it, with silence beyond both ends. This
 * is the only memory a linear-phase filter needs, so the filtering itself can run on many threads;
 * and as frames are handed on only when their future is known, nothing comes out delayed.
 */
public final class Lookaround {
  private final Turnstile turnstile = new Turnstile();
  private final int before;
  private final int after;
  private final int unit;
  private final float[][] held;
  private int heldFrames;
  private long position;

  public Lookaround(int channels, int before, int after) {
    this(channels, before, after, 1);
  }

  /** Frames are handed on in multiples of the unit, apart from the last. */
  public Lookaround(int channels, int before, int after, int unit) {
    this.unit = unit;
    this.before = before;
    this.after = after;
    held = new float[channels][before + after + unit - 1];
    heldFrames = before;
  }

  /** Scratch arrays of the block that are long enough for {@link #fill}. */
  public float[][] window(Block block, Block.Scratch slot) {
    return block.scratch(slot, block.frames() + before + 2 * after + unit - 1);
  }

  /**
   * Takes the block's share of a signal and returns how many frames are ready. Frame n of those is
   * at {@code window[channel][before + n]}.
   */
  public int fill(Block block, float[][] signal, float[][] window) {
    turnstile.enter(block);
    int end = heldFrames + block.frames();
    int length = block.isLast() ? end + after : end;
    int kept = Math.min(length, before + after);
    kept += block.isLast() ? 0 : (length - kept) % unit;
    for (int channel = 0; channel < held.length; channel++) {
      System.arraycopy(held[channel], 0, window[channel], 0, heldFrames);
      System.arraycopy(signal[channel], 0, window[channel], heldFrames, block.frames());
      Arrays.fill(window[channel], end, length, 0);
      System.arraycopy(window[channel], length - kept, held[channel], 0, kept);
    }
    heldFrames = kept;
    block.setPosition(position);
    position += length - kept;
    turnstile.leave();
    return length - kept;
  }

  /**
   * Moves the block's samples into a window, which it returns, and sizes the block for the frames
   * that are ready.
   */
  public float[][] advance(Block block) {
    float[][] window = window(block, Block.Scratch.WINDOW);
    block.setFrames(fill(block, block.samples(), window));
    return window;
  }

  /** Works as {@link #advance} does, and leaves the frames that are ready in the block. */
  public float[][] pass(Block block) {
    float[][] window = advance(block);
    Block.copy(window, before, block.samples(), 0, block.frames());
    return window;
  }
}
