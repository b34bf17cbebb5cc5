package clipit.edge;

import clipit.block.Block;
import clipit.block.OrderedProcessor;

/** Puts the paddings of a plan into a stream, and remembers how the stream ends. */
public final class PaddingInserter extends OrderedProcessor {
  /** This is valid once the last block has passed. */
  final float[] lastFrame;

  private final EdgePlan plan;
  private int next;

  public PaddingInserter(EdgePlan plan, int channels) {
    this.plan = plan;
    lastFrame = new float[channels];
  }

  @Override
  protected void processInOrder(Block block) {
    for (int channel = 0; block.frames() > 0 && channel < lastFrame.length; channel++) {
      lastFrame[channel] = block.samples()[channel][block.frames() - 1];
    }
    long end = position() + block.frames();
    for (; !isComplete() && plan.paddings.get(next).position() <= end; next++) {
      Padding padding = plan.paddings.get(next);
      int moved = (int) (end - padding.position());
      int at = block.frames() - moved;
      block.setFrames(block.frames() + padding.length());
      Block.copy(block.samples(), at, block.samples(), at + padding.length(), moved);
      Block.copy(padding.audio(), 0, block.samples(), at, padding.length());
    }
  }

  public EdgePlan plan() {
    return plan;
  }

  /** False if the stream was shorter than the one that the plan was made for. */
  public boolean isComplete() {
    return next == plan.paddings.size();
  }
}
