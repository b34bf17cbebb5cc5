package clipit.io.ffmpeg;

import clipit.block.Block;
import clipit.io.container.ReadRequest;
import clipit.io.container.StatedLength;
import clipit.io.file.ByteSource;
import clipit.io.file.MalformedAudioException;
import clipit.io.file.PipeSource;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.io.sample.PcmSource;
import clipit.io.wav.Wave;
import clipit.notice.Warnings;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Audio that ffmpeg turns into a pipe of WAV at its own bit depth. Its word for the length is not
 * taken.
 */
public final class FfmpegSource implements FrameSource, Closeable {
  /** Containers list durations to a hundredth of a second or better. */
  private static final double LISTED_SLACK = 0.011;

  /** What an encoder's delay and padding may add to that, in frames and in seconds. */
  private static final int LOSSY_SLACK_FRAMES = 4096;

  private static final double LOSSY_SLACK = 0.1;

  /** These keep ffmpeg from cutting priming and padding, which its versions do differently. */
  static final List<String> UNCUT = List.of("-flags2", "+skip_manual");

  private final Ffmpeg.Input input;
  private final Expectation expected;
  private final Warnings warnings;
  private final Ffmpeg ffmpeg;
  private final ByteSource pipe;
  private final UnpaddedStream stream;

  private final long stated;
  private final boolean lossless;

  /**
   * What is known of the audio before it is decoded.
   *
   * @param seconds its rough length; NaN if there is no telling
   * @param length gives the exact start and length at a sample rate
   * @param options keep ffmpeg from cutting what that length cuts
   * @param lead the seconds of silence that come before it
   */
  record Expectation(
      Ffprobe probe,
      double seconds,
      IntFunction<StatedLength> length,
      List<String> options,
      double lead) {}

  /** Decodes a lossy stream as it arrives, from the given frame to the end of its last packet. */
  public static FfmpegSource following(
      InputStream stream, String codecName, String demuxer, long priming) throws IOException {
    StatedLength length = new StatedLength(priming, -1, 0);
    Expectation expected = new Expectation(Ffprobe.NOTHING, Double.NaN, rate -> length, UNCUT, 0);
    return new FfmpegSource(
        new Ffmpeg.Input(codecName, demuxer, null), stream, expected, new Warnings());
  }

  /** The stream is null if the input has a file. */
  FfmpegSource(
      Ffmpeg.Input input, @Nullable InputStream feed, Expectation expected, Warnings warnings)
      throws IOException {
    this.input = input;
    this.expected = expected;
    this.warnings = warnings;
    lossless = expected.probe.isLossless();
    ffmpeg = Ffmpeg.decoding(input, expected.options, expected.probe.encoding());
    pipe = new PipeSource(ffmpeg.output());
    try {
      if (feed != null) {
        ffmpeg.feed(feed);
      }
      if (pipe.available(0, 12) < 12 || !pipe.text(0, 4).equals("RIFF")) {
        ffmpeg.output().close();
        throw failure(ffmpeg.await());
      }
      PcmSource samples = Wave.samples(ReadRequest.fromFfmpeg(pipe));
      int rate = samples.format().sampleRate();
      StatedLength claim = expected.length.apply(rate);
      stated = claim.frames();
      stream = new UnpaddedStream(samples, claim, Math.round(expected.lead * rate));
    } catch (IOException | RuntimeException | Error e) {
      close();
      throw e;
    }
  }

  @Override
  public AudioFormat format() {
    return stream.format();
  }

  /** -1 if the file does not say. */
  long expectedLength() {
    return stated >= 0 || Double.isNaN(expected.seconds)
        ? stated
        : (long) (expected.seconds * format().sampleRate());
  }

  @Override
  public void read(Block block, long index, int frames) throws IOException {
    stream.read(block, index, frames);
  }

  @Override
  public void decode(Block block) {
    stream.decode(block);
  }

  /** A lossy stream survives a damaged frame with a warning; a lossless one must be exact. */
  @Override
  public void finish() throws IOException {
    int status = ffmpeg.await();
    String complaint = ffmpeg.log.damage();
    // Less than a frame of PCM was left over, which is a cut-off end.
    boolean leftOver = complaint != null && complaint.contains("Invalid PCM packet");
    if (status != 0 || (complaint != null && !leftOver && lossless)) {
      throw failure(status);
    }
    long frames = stream.framesRead();
    if (frames == 0 && expectedLength() != 0) {
      throw new UnsupportedAudioException(
          "ffmpeg decoded none of its " + input.codecName() + " audio; try a newer ffmpeg");
    }
    if (leftOver || frames < expectedLength() - slack()) {
      String of = " of " + (stated < 0 ? "about " : "") + expectedLength();
      String counts = frames + (expectedLength() > frames ? of : "");
      warnings.addLoss("the audio is cut off: " + counts + " frames are there");
    } else if (complaint != null && input.demuxer().equals("amr")) {
      warnings.addLoss(
          "ffmpeg cannot decode the comfort noise in its pauses, so they are silent, and missing at"
              + " its ends");
    } else if (complaint != null) {
      warnings.addLoss("ffmpeg skipped damage in it: " + complaint);
    }
    ffmpeg.log.warnOfChanges(format().sampleRate(), warnings);
  }

  private long slack() {
    int rate = format().sampleRate();
    if (stated >= 0 && lossless) {
      return expected.length.apply(rate).mostMissing();
    }
    if (stated >= 0) {
      // Some programs count a whole last packet in WAV or CAF, where a cut shows in the sizes
      // anyway.
      return input.demuxer().equals("mov") ? rate / 1000 : LOSSY_SLACK_FRAMES;
    }
    return (long) (lossless ? LISTED_SLACK * rate : LOSSY_SLACK * rate + LOSSY_SLACK_FRAMES);
  }

  private IOException failure(int status) {
    String reason = ffmpeg.log.reasonFor(status);
    return new MalformedAudioException(
        "ffmpeg failed to decode its " + input.codecName() + " audio: " + reason);
  }

  @Override
  public void close() throws IOException {
    ffmpeg.close();
    pipe.close();
  }
}
