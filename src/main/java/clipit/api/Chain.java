package clipit.api;

import clipit.block.Layout;
import clipit.chain.ChainFile;
import clipit.chain.ChainSpec;
import clipit.chain.ChainTemplate;
import clipit.chain.PreparedChain;
import clipit.chain.Presets;
import clipit.chain.StageFiles;
import clipit.chain.StageText;
import clipit.io.sample.AudioFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/**
 * A checked chain of stages, in the language of {@code --chain}. Immutable and safe to share.
 *
 * <p>A mistake in a chain is an {@link IllegalArgumentException} whose message is one line.
 */
public final class Chain {
  final PreparedChain prepared;

  private Chain(ChainSpec spec) {
    prepared = new PreparedChain(spec);
  }

  /** Parses text such as {@code "drive=12dB,mode=tape,mix=0.7; gain,level=-1"}. */
  public static Chain parse(String text) {
    return new Chain(ChainSpec.parse(text));
  }

  /**
   * Draws from text with ranges and choices, such as {@code "type=tanh|hard,drive=3..18"}, as the
   * command line does with that seed for an output of that path below its folder.
   */
  public static Chain draw(String text, long seed, String output) {
    return new Chain(new ChainTemplate(StageText.split(text, ""), Map.of()).draw(seed, output));
  }

  /** A built-in chain, such as {@code "tape-glue"}. */
  public static Chain preset(String name) {
    return new Chain(ChainSpec.of(Presets.stages(name), Map.of()));
  }

  /** Reads a chain file. */
  public static Chain read(Path file) throws IOException {
    return new Chain(
        new ChainTemplate(ChainFile.read(file), Map.of(), new StageFiles(file.getFileSystem()))
            .fixed());
  }

  /**
   * Processes a complete signal in place, with no delay and no ceiling.
   *
   * @param samples an array for each channel, all equally long; full scale is ±1
   */
  public void process(float[][] samples, int sampleRate) {
    Layout layout = layout(sampleRate, samples.length);
    for (float[] channel : samples) {
      if (channel.length != samples[0].length) {
        throw new IllegalArgumentException("the channels differ in length");
      }
    }
    prepared.processWhole(samples, layout);
  }

  static Layout layout(int sampleRate, int channels) {
    if (sampleRate < AudioFormat.MIN_RATE || sampleRate > AudioFormat.MAX_RATE) {
      throw new IllegalArgumentException(
          "the sample rate must be from 1000 to 768000 Hz, not " + sampleRate);
    }
    if (channels < 1 || channels > AudioFormat.MAX_CHANNELS) {
      throw new IllegalArgumentException("there must be 1 to 64 channels, not " + channels);
    }
    return new Layout(sampleRate, channels);
  }

  /** The chain with every default, as text that parses back to it. */
  @Override
  public String toString() {
    return prepared.spec().toString();
  }
}
