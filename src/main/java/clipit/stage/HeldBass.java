package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.block.Processor;
import clipit.block.StreamMap;
import clipit.dsp.Levels;
import clipit.dsp.Rows;
import clipit.dsp.Sliding;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Turns bass down slowly where it stays over the threshold. Clipping it would be heard, as nothing
 * hides its harmonics, and all that plays with it would flutter. Only overs that last count, so a
 * kick drum is left to the clipper. It works on whole numbers, which no split into blocks changes.
 */
public final class HeldBass implements Processor {
  /** Four means over this time leave half of 320 Hz, and do not ring. */
  private static final double LOW_PASS_MS = 1;

  private static final int LOW_PASS_ORDER = 4;

  /** This is half a period of 20 Hz. */
  private static final double LONGEST_CREST_MS = 25;

  private static final double HELD_MS = 150;
  private static final double RAMP_MS = 60;

  /**
   * Bass starts to give way where it is the first share of a peak, and does wholly at the second.
   */
  private static final float SOME_SHARE = 0.6f;

  private static final float MOST_SHARE = 0.75f;

  /**
   * A cut takes only bass up to here, which is 6 dB. Beyond that it takes all, not to sound thin.
   */
  private static final float BASS_ALONE = 0.5f;

  /** A cut may go so much deeper than what lasts, for the start of a note that decays. */
  private static final float LEEWAY = 0.08f;

  /** It ends a little under the threshold, which leaves the clipper and a ceiling idle. */
  private static final float AIM = (float) Levels.toFactor(-0.05);

  /** This is the threshold, or a cut that leaves nothing. */
  private static final float UNIT = 1 << 24;

  private static final int GAUGED_FRAMES = 256;

  private final float threshold;
  private final int sampleRate;
  private final int reach;
  private final Lookaround lookaround;
  private final StreamMap map;
  private final PerceptualClipper.@Nullable Gauges gauges;

  /** One thread's rows. */
  private static final class Tools {
    private final Sliding sliding = new Sliding();
    private int[][] lows = new int[2][0];
    private int[] cuts = new int[0];
    private int[] lasting = new int[0];
  }

  public HeldBass(
      double threshold, Layout layout, StreamMap map, PerceptualClipper.@Nullable Gauges gauges) {
    this.threshold = (float) threshold;
    this.map = map;
    this.gauges = gauges;
    sampleRate = layout.sampleRate();
    reach = lookAhead(sampleRate);
    lookaround = new Lookaround(layout.channels(), reach, reach);
  }

  public static int lookAhead(int sampleRate) {
    double ms = LOW_PASS_ORDER * LOW_PASS_MS + LONGEST_CREST_MS + HELD_MS + RAMP_MS;
    return (int) (ms * sampleRate / 1000);
  }

  @Override
  public int latency() {
    return reach;
  }

  private int frames(double ms) {
    return (int) (ms * sampleRate / 1000);
  }

  /** The front pair moves together, to keep the image. An LFE must not move any other speaker. */
  @Override
  public void process(Block block) {
    float[][] window = lookaround.pass(block);
    for (int first = 0; first < window.length; first = Math.max(2, first + 1)) {
      int end = Math.min(window.length, Math.max(2, first + 1));
      if (staysOver(window, first, end, block.frames() + 2 * reach)) {
        turnDown(window, first, end, block);
      }
    }
  }

  /** Most audio has no overs that follow each other for long enough, and costs only this. */
  private boolean staysOver(float[][] window, int first, int end, int count) {
    int step = Math.max(1, frames(LONGEST_CREST_MS / 4));
    int slack = 2 * (frames(LONGEST_CREST_MS) + step);
    int since = 0;
    int latest = Integer.MIN_VALUE / 2;
    for (int at = 0; at < count && latest - since < frames(HELD_MS) - slack; at += step) {
      for (int channel = first; channel < end; channel++) {
        if (Rows.highest(window[channel], at, Math.min(count, at + step)) > threshold) {
          since = at - latest > slack ? at : since;
          latest = at;
        }
      }
    }
    return latest - since >= frames(HELD_MS) - slack;
  }

  private void turnDown(float[][] window, int first, int end, Block block) {
    int count = block.frames() + 2 * reach;
    Tools tools = block.tool(Tools.class, Tools::new);
    if (tools.cuts.length < count) {
      tools.lows = new int[2][count];
      tools.cuts = new int[count];
      tools.lasting = new int[count];
    }
    int[] cuts = tools.cuts;
    Arrays.fill(cuts, 0);
    for (int channel = first; channel < end; channel++) {
      int[] low = tools.lows[channel - first];
      scale(window[channel], low, count);
      for (int pass = 0; pass < LOW_PASS_ORDER; pass++) {
        tools.sliding.mean(low, count, frames(LOW_PASS_MS / 2));
      }
      findCuts(window[channel], low, cuts, count);
    }
    keepLasting(tools, count);
    for (int channel = first; channel < end; channel++) {
      apply(cuts, tools.lows[channel - first], block.samples()[channel], block.frames());
    }
    for (int at = Math.floorMod(-block.position(), GAUGED_FRAMES);
        gauges != null && at < block.frames();
        at += GAUGED_FRAMES) {
      long frame = map.fileFrame(block.position() + at);
      if (cuts[reach + at] > 0 && frame >= 0) {
        double factor = UNIT / Math.max(1, UNIT - cuts[reach + at]);
        gauges.reduction().raise(factor);
        gauges.mask().addLessBass(frame, GAUGED_FRAMES, Levels.toDecibels(factor));
      }
    }
  }

  private void scale(float[] samples, int[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = (int) (samples[i] * (UNIT / threshold));
    }
  }

  /**
   * Gives each half period of the low band the cut that its highest sample needs. So a chord, whose
   * crests rise and fall, lasts only as far as its lowest ones do.
   */
  private void findCuts(float[] samples, int[] low, int[] cuts, int count) {
    int longest = frames(LONGEST_CREST_MS);
    int start = 0;
    int most = 0;
    for (int i = 0; i < count; i++) {
      if ((low[i] ^ low[start]) < 0) {
        for (int at = start; most > 0 && i - start <= longest && at < i; at++) {
          cuts[at] = Math.max(cuts[at], most);
        }
        start = i;
        most = 0;
      }
      if (Math.abs(samples[i]) > threshold) {
        most = Math.max(most, (int) (UNIT * cutFor(samples[i], low[i] / UNIT * threshold)));
      }
    }
  }

  private float cutFor(float sample, float low) {
    float share = low / sample;
    float gain = AIM * threshold / Math.abs(sample);
    float ofBass = (1 - gain) / share;
    float cut =
        ofBass <= BASS_ALONE ? ofBass : 1 - (1 - BASS_ALONE) * gain / (1 - BASS_ALONE * share);
    return share <= SOME_SHARE
        ? 0
        : cut * Math.min(1, (share - SOME_SHARE) / (MOST_SHARE - SOME_SHARE));
  }

  /** Takes out the cuts that are brief, and gives the others slow ramps before and after them. */
  private void keepLasting(Tools tools, int count) {
    int[] cuts = tools.cuts;
    int[] lasting = tools.lasting;
    System.arraycopy(cuts, 0, lasting, 0, count);
    tools.sliding.lowest(lasting, count, frames(HELD_MS / 2));
    tools.sliding.highest(lasting, count, frames(HELD_MS / 2));
    for (int i = 0; i < count; i++) {
      int leeway = Math.min(lasting[i], (int) (LEEWAY * (UNIT - lasting[i])));
      cuts[i] = Math.min(cuts[i], lasting[i] + leeway);
    }
    tools.sliding.highest(cuts, count, frames(RAMP_MS / 2));
    tools.sliding.mean(cuts, count, frames(RAMP_MS / 4));
    tools.sliding.mean(cuts, count, frames(RAMP_MS / 4));
  }

  private void apply(int[] cuts, int[] low, float[] samples, int count) {
    for (int i = 0; i < count; i++) {
      float cut = cuts[reach + i] / UNIT;
      if (cut > 0) {
        float bass = low[reach + i] / UNIT * threshold;
        samples[i] =
            cut <= BASS_ALONE
                ? samples[i] - cut * bass
                : (samples[i] - BASS_ALONE * bass) * (1 - cut) / (1 - BASS_ALONE);
      }
    }
  }
}
