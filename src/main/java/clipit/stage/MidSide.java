package clipit.stage;

import clipit.block.Block;
import clipit.block.Processor;

/**
 * Turns left and right into mid and side, or back. The side is raised by the gain on the way there,
 * and lowered on the way back.
 */
public record MidSide(double sideGain, boolean back) implements Processor {
  @Override
  public void process(Block block) {
    float[] first = block.samples()[0];
    float[] second = block.samples()[1];
    double before = back ? 1 / sideGain : 1;
    double sumGain = back ? 1 : 0.5;
    double differenceGain = back ? 1 : 0.5 * sideGain;
    for (int i = 0; i < block.frames(); i++) {
      double a = first[i];
      double b = before * second[i];
      first[i] = (float) (sumGain * (a + b));
      second[i] = (float) (differenceGain * (a - b));
    }
  }
}
