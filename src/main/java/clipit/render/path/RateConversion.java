package clipit.render.path;

import clipit.block.Block;
import clipit.block.Lookaround;
import clipit.block.Processor;
import clipit.dsp.resampling.Resampler;
import clipit.edge.EdgePlan;
import clipit.edge.Ends;
import clipit.edge.Margins;
import clipit.edge.Seam;
import clipit.io.meta.Timebase;
import clipit.key.Spelling;
import clipit.notice.Warnings;
import java.util.ArrayList;
import java.util.List;

/** One file's change of rate, with what the resampler must see at its seams. Immutable. */
public final class RateConversion {
  private static final double AUDIBLE_CENTS = 1;

  private final Timebase timebase;
  private final Resampler resampler;
  private final List<Patch> patches = new ArrayList<>();

  /** Frames of the output that were worked out from a seam. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Patch(long position, float[][] audio) {}

  public RateConversion(Timebase timebase, List<Seam> seams) {
    this.timebase = timebase;
    boolean nominal = timebase.up() == timebase.newRate() && timebase.down() == timebase.oldRate();
    resampler =
        nominal
            ? Resampler.between(timebase.oldRate(), timebase.newRate())
            : new Resampler(timebase.up(), timebase.down());
    for (Seam seam : seams) {
      long from = timebase.position(Math.max(seam.from(), seam.position() - resampler.reach()));
      long to = timebase.position(Math.min(seam.to(), seam.position() + resampler.reach()));
      patches.add(new Patch(from, render(seam, from, (int) (to - from))));
    }
  }

  /** Returns how much input a seam needs on each side, to give so many frames of output there. */
  public static Margins inputMargins(int oldRate, int newRate, Margins output) {
    // A very short loop can halve the ratio.
    int reach = 4 * Resampler.between(oldRate, newRate).reach();
    return new Margins(
        reach + (int) ((long) output.before() * oldRate / newRate),
        reach + (int) ((long) output.after() * oldRate / newRate));
  }

  /** The ratio follows the first loop, so that its new length is a whole number of frames. */
  static RateConversion around(
      List<Ends> loops, int oldRate, int newRate, Margins margins, Warnings warnings) {
    Timebase timebase = Timebase.of(oldRate, newRate);
    List<Seam> seams = new ArrayList<>();
    for (Ends loop : loops) {
      long length = loop.length();
      if (length == 0) {
        continue;
      }
      if (seams.isEmpty() && length * newRate % oldRate != 0) {
        timebase =
            new Timebase(oldRate, newRate, Math.max(1, timebase.length(0, length)), length, 0);
      }
      if (timebase.position(loop.start() + length) - timebase.position(loop.start())
          != (double) length * timebase.up() / timebase.down()) {
        warnings.add(
            "only its first loop is a whole number of frames at the new rate, so another may tick");
      }
      float[][] tail = loop.tail(margins.before());
      float[][] head = loop.head(margins.after());
      for (long seam : new long[] {loop.start(), loop.start() + length}) {
        seams.add(new Seam(seam, tail, head, loop.start(), loop.start() + length));
      }
    }
    double ratio = (double) timebase.up() * oldRate / ((double) timebase.down() * newRate);
    double cents = Math.abs(1200 * StrictMath.log(ratio) / StrictMath.log(2));
    if (cents > AUDIBLE_CENTS) {
      warnings.add(
          "it is detuned by "
              + Spelling.fixed(cents, 1)
              + " cents, to keep its loop seamless at the new rate");
    }
    return new RateConversion(timebase, seams);
  }

  public Timebase timebase() {
    return timebase;
  }

  /** Returns frames of the output near a seam, which may lie outside the file. */
  public float[][] render(Seam seam, long from, int count) {
    int channels = seam.before().length;
    // Silence lies beyond whatever the seam has.
    float[][] silence = new float[channels][3 * resampler.reach()];
    float[][] window =
        EdgePlan.joined(
            EdgePlan.joined(silence, seam.before()), EdgePlan.joined(seam.after(), silence));
    long start = timebase.offset() + seam.position() - seam.before()[0].length - silence[0].length;
    float[][] out = new float[channels][count];

    Resampler.Buffers buffers = new Resampler.Buffers();
    for (int channel = 0; channel < channels; channel++) {
      resampler.apply(
          window[channel], start, timebase.inStream(0) + from, out[channel], count, buffers);
    }
    return out;
  }

  /** Returns the processor for one pass. It changes the number of frames in each block. */
  Processor start(int channels) {
    int reach = resampler.reach();
    Lookaround lookaround = new Lookaround(channels, reach, reach);
    return block -> {
      float[][] window = lookaround.advance(block);
      long first = timebase.position(block.position());
      int count = (int) (timebase.position(block.position() + block.frames()) - first);
      block.setFrames(count);
      long start = timebase.offset() + block.position() - reach;
      Resampler.Buffers buffers = block.tool(Resampler.Buffers.class, Resampler.Buffers::new);
      for (int channel = 0; channel < channels; channel++) {
        float[] out = block.samples()[channel];
        resampler.apply(window[channel], start, timebase.inStream(0) + first, out, count, buffers);
      }
      for (Patch patch : patches) {
        long from = Math.max(first, patch.position);
        long to = Math.min(first + count, patch.position + patch.audio[0].length);
        if (from < to) {
          int at = (int) (from - patch.position);
          Block.copy(patch.audio, at, block.samples(), (int) (from - first), (int) (to - from));
        }
      }
    };
  }
}
