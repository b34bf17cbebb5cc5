package clipit.block;

/** Holds the latest frames of a stream back until the next block, or the last, in place. */
public final class HoldBack {
  private final Turnstile turnstile = new Turnstile();
  private final int length;
  private final float[][] held;
  private int heldFrames;
  private long position;

  public HoldBack(int channels, int length) {
    this.length = length;
    held = new float[channels][length];
  }

  public void apply(Block block) {
    int given = block.frames();
    block.setFrames(given + length);
    turnstile.enter(block);
    int total = heldFrames + given;
    int ready = block.isLast() ? total : Math.max(0, total - length);
    for (int channel = 0; channel < held.length; channel++) {
      float[] samples = block.samples()[channel];
      System.arraycopy(samples, 0, samples, heldFrames, given);
      System.arraycopy(held[channel], 0, samples, 0, heldFrames);
      System.arraycopy(samples, ready, held[channel], 0, total - ready);
    }
    heldFrames = total - ready;
    block.setPosition(position);
    position += ready;
    turnstile.leave();
    block.setFrames(ready);
  }
}
