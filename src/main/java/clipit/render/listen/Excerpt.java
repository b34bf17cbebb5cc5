package clipit.render.listen;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import clipit.block.Block;
import clipit.dsp.Levels;
import clipit.io.file.Bytes;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.FrameSpool;
import clipit.io.sample.SampleEncoder;
import clipit.io.sample.Speakers;
import clipit.io.sample.StoredFormat;
import clipit.io.wav.Wave;
import clipit.meter.LoudnessSteps;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.meter.Meters;
import clipit.stage.ChannelMix;
import clipit.stage.Dither;
import clipit.stage.Gain;
import clipit.stage.Quantiser;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A few seconds of mono or stereo, as a page embeds them.
 *
 * @param gainDb what makes it as loud as the others; NaN if it is silent
 * @param outline its peak in each of some equal stretches
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Excerpt(Bytes wav, double gainDb, float[] outline) {
  static final int BYTES = 3;
  private static final int STRETCHES = 240;

  /** A browser converts the rate, which brings out the peaks between the samples. */
  private static final double HIGHEST_DBTP = -0.1;

  /** The meter's gate depends on the level, so a gain has to be measured again. */
  private static final int MATCHING_ROUNDS = 3;

  /**
   * Cuts the same frames from each spool, and makes all as loud as the second, or as they can be.
   */
  static List<Excerpt> matched(List<FrameSpool> spools, long first, int frames) throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (FrameSpool spool : spools) {
      blocks.add(forTwoSpeakers(spool.read(first, frames), spool.format().speakers()));
    }
    int channels = blocks.get(0).channels();
    int rate = spools.get(0).format().sampleRate();
    Speakers speakers = Speakers.ofMask(0, channels);
    AudioFormat format = new AudioFormat(rate, channels, Encoding.PCM_24, 8 * BYTES, speakers);
    double[] gains = new double[blocks.size()];
    for (int round = 0; round < MATCHING_ROUNDS; round++) {
      List<Measures> all =
          IntStream.range(0, gains.length)
              .mapToObj(i -> measures(blocks.get(i), gains[i], format))
              .toList();
      double goal = LoudnessSteps.level(all.get(1).steps());
      double excess = 0;
      for (int i = 0; i < gains.length; i++) {
        double level = LoudnessSteps.level(all.get(i).steps());
        double match = Double.isFinite(goal - level) ? goal - level : 0;
        gains[i] += match;
        excess = Math.max(excess, all.get(i).get(Measure.TRUE_PEAK) + match - HIGHEST_DBTP);
      }
      for (int i = 0; i < gains.length; i++) {
        gains[i] -= excess;
      }
    }
    return IntStream.range(0, gains.length)
        .mapToObj(i -> of(blocks.get(i), gains[i], format))
        .toList();
  }

  /** Browsers clip, silence or garble more channels, each in its own way. */
  private static Block forTwoSpeakers(Block audio, Speakers speakers) {
    if (audio.channels() <= 2) {
      speakers.reordering().process(audio);
      return audio;
    }
    Block stereo = Block.whole(2, audio.frames());
    new ChannelMix(speakers, 2).apply(audio.samples(), stereo.samples(), audio.frames());
    return stereo;
  }

  private static Block scaled(Block audio, double gainDb) {
    Block copy = audio.copyTo(new Block());
    Gain.of(Levels.toFactor(gainDb)).process(copy);
    return copy;
  }

  private static Measures measures(Block audio, double gainDb, AudioFormat format) {
    Meters meters = Meters.ofLevels(format);
    meters.process(scaled(audio, gainDb));
    return meters.measures();
  }

  private static Excerpt of(Block audio, double gainDb, AudioFormat format) {
    Block block = scaled(audio, gainDb);
    float[] outline = new float[STRETCHES];
    boolean silent = true;
    for (float[] samples : block.samples()) {
      for (int i = 0; i < block.frames(); i++) {
        int stretch = (int) ((long) i * STRETCHES / block.frames());
        outline[stretch] = Math.max(outline[stretch], Math.abs(samples[i]));
        silent &= samples[i] == 0;
      }
    }
    new Quantiser(format.validBits(), Dither.OFF, 1, format.layout()).process(block);
    StoredFormat stored = StoredFormat.plain(format, LITTLE_ENDIAN);
    ByteBuffer encoded = new SampleEncoder().encode(block.samples(), block.frames(), stored);
    return new Excerpt(
        Wave.of(format, Bytes.of(encoded.position(encoded.limit()))),
        silent ? Double.NaN : gainDb,
        outline);
  }
}
