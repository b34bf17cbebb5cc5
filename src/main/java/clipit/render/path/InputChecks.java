package clipit.render.path;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Speakers;
import clipit.meter.BitstreamDetector;
import clipit.meter.CancellationMeter;
import clipit.meter.FullRangeMeter;
import clipit.meter.WildSamples;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.stage.Sanitiser;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Replaces samples that are no numbers, and looks for what else is wrong with an input. */
public final class InputChecks implements Processor {
  private static final String NO_SPEAKERS = "it names no speakers, so channel ";

  private final Sanitiser sanitiser = new Sanitiser();
  private final WildSamples wild;
  private final int lfe;
  private final boolean lfeIsLost;

  /** These watch the channel that is taken for an LFE or, beyond eight channels, all of them. */
  private final List<FullRangeMeter> guessed;

  private final @Nullable CancellationMeter mixing;
  private final Processor all;

  InputChecks(AudioFormat format, Steps.Check step) {
    Speakers speakers = format.speakers();
    lfeIsLost = step.usesSpeakers();
    boolean guesses =
        (lfeIsLost || step.reportsSpeakers()) && speakers.basis() == Speakers.Basis.UNKNOWN;
    lfe = guesses ? speakers.orUsual().bits().indexOf(Speakers.LFE) : -1;
    guessed =
        IntStream.range(0, format.channels())
            .filter(channel -> channel == lfe || (guesses && speakers.orUsual().mask() == 0))
            .mapToObj(channel -> new FullRangeMeter(channel, format.sampleRate()))
            .toList();
    mixing = step.mix() == null || format.channels() == 1 ? null : step.mix().meter();
    wild = new WildSamples(format.sampleRate());
    boolean floats = format.encoding().isFloat();
    Processor first =
        floats ? Series.of(sanitiser, wild) : new BitstreamDetector(format.channels());
    all = Series.of(first, new Series(guessed), mixing);
  }

  @Override
  public void process(Block block) {
    all.process(block);
  }

  /** The consequence says what they would do. */
  void refuseWildSamples(String consequence) throws RefusedException {
    String found = wild.describe();
    if (found != null) {
      throw new RefusedException("it has " + found + ", " + consequence, Remedy.CLIP_FIRST);
    }
  }

  public void warn(Warnings warnings) {
    if (sanitiser.replaced() > 0) {
      warnings.add(sanitiser.replaced() + " NaN or infinite samples were replaced by 0");
    }
    if (mixing != null && mixing.cancels()) {
      warnings.addLoss("its channels all but cancel in the mix; check whether one is inverted");
    }
    boolean fullRange = guessed.stream().anyMatch(FullRangeMeter::isFullRange);
    for (int channel = 0; lfe < 0 && fullRange && channel < guessed.size(); channel++) {
      if (guessed.get(channel).isOnlyBass()) {
        String guess = " counts like the others, though it holds only bass, as an LFE does";
        warnings.add(NO_SPEAKERS + (channel + 1) + guess, Remedy.NAME_SPEAKERS);
      }
    }
    if (lfe >= 0 && fullRange) {
      String guess = " was taken for an LFE and left out, though it holds more than bass";
      warnings.add(NO_SPEAKERS + (lfe + 1) + guess, Remedy.NAME_LAYOUT, lfeIsLost);
    }
  }
}
