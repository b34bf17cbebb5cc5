package clipit.edge;

import clipit.block.Block;

/**
 * An offset that dies away from a frame, which itself is left alone.
 *
 * @param length negative to reach back in time
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ramp(long anchor, int length, float[] offsets) {
  /** A sample near the ceiling gets less of the offset, and so never passes it. */
  void apply(Block block, float ceiling) {
    long from = Math.max(block.position(), length < 0 ? anchor + length : anchor + 1);
    long to =
        Math.min(block.position() + block.frames(), length < 0 ? anchor : anchor + length + 1);
    for (long frame = from; frame < to; frame++) {
      double weight =
          0.5 + 0.5 * StrictMath.cos(Math.PI * (frame - anchor) / (Math.abs(length) + 1));
      int at = (int) (frame - block.position());
      for (int channel = 0; channel < offsets.length; channel++) {
        float offset = offsets[channel];
        float[] samples = block.samples()[channel];
        double room = Math.max(0, ceiling - Math.signum(offset) * samples[at]);
        if (offset != 0) {
          samples[at] += (float) (weight * Math.copySign(Math.min(Math.abs(offset), room), offset));
        }
      }
    }
  }
}
