package clipit.stage;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Lookaround;
import clipit.block.Processor;
import clipit.block.Turnstile;
import clipit.dsp.filter.OnePole;

/** A pedal: a curve, a tone control, and a high-pass that also removes the curve's DC. */
public final class Overdrive implements Processor {
  private static final double DARKEST_HERTZ = 800;
  private static final double TONE_SPAN_HERTZ = 4000;
  private static final double HIGH_PASS_HERTZ = 80;

  public static final double SETTLING_SECONDS = OnePole.settlingSeconds(HIGH_PASS_HERTZ);

  private final DrivenCurve shaper;
  private final double mix;
  private final Lookaround lookaround;
  private final Turnstile turnstile = new Turnstile();
  private final OnePole[] tones;
  private final OnePole[] rumbles;

  /** The shaper is fully wet, as the dry signal goes around the filters too. */
  public Overdrive(DrivenCurve shaper, double tone, double mix, Layout layout) {
    this.shaper = shaper;
    this.mix = mix;
    int channels = layout.channels();
    lookaround = new Lookaround(channels, shaper.reach(), shaper.reach());
    tones =
        OnePole.perChannel(DARKEST_HERTZ + TONE_SPAN_HERTZ * tone, layout.sampleRate(), channels);
    rumbles = OnePole.perChannel(HIGH_PASS_HERTZ, layout.sampleRate(), channels);
  }

  @Override
  public void process(Block block) {
    float[][] window = lookaround.advance(block);
    for (int channel = 0; channel < tones.length; channel++) {
      shaper.apply(window[channel], block.samples()[channel], block);
    }
    turnstile.enter(block);
    for (int channel = 0; channel < tones.length; channel++) {
      filter(channel, window[channel], block.samples()[channel], block.frames());
    }
    turnstile.leave();
  }

  private void filter(int channel, float[] window, float[] samples, int count) {
    OnePole tone = tones[channel];
    OnePole rumble = rumbles[channel];
    int reach = shaper.reach();
    for (int i = 0; i < count; i++) {
      double toned = tone.next(samples[i]);
      samples[i] = (float) ((1 - mix) * window[reach + i] + mix * (toned - rumble.next(toned)));
    }
  }

  @Override
  public int latency() {
    return shaper.reach();
  }
}
