package clipit.edge;

import clipit.block.Block;

/**
 * An offset that dies away from a frame, which itself is left alone.
 *
 * @param length negative to reach back in time
 * @param from where each channel would be at that frame without the ramp
 * @param to where it is to be
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Ramp(long anchor, int length, float[] from, float[] to) {
  /**
   * No sample goes a larger share of its way to the ceiling than the anchor does. That is a blend
   * of two signals under the ceiling, so it holds between the samples too.
   */
  void apply(Block block, float ceiling) {
    long first = Math.max(block.position(), length < 0 ? anchor + length : anchor + 1);
    long end =
        Math.min(block.position() + block.frames(), length < 0 ? anchor : anchor + length + 1);
    for (long frame = first; frame < end; frame++) {
      double weight =
          0.5 + 0.5 * StrictMath.cos(Math.PI * (double) (frame - anchor) / (Math.abs(length) + 1));
      int at = (int) (frame - block.position());
      for (int channel = 0; channel < from.length; channel++) {
        float offset = to[channel] - from[channel];
        float[] samples = block.samples()[channel];
        double room = Math.max(0, ceiling - Math.signum(offset) * samples[at]);
        double anchorsRoom = ceiling - Math.signum(offset) * from[channel];
        if (offset != 0) {
          samples[at] += (float) (weight * offset * (room >= anchorsRoom ? 1 : room / anchorsRoom));
        }
      }
    }
  }
}
