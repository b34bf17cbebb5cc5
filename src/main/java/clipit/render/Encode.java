package clipit.render;

import clipit.block.Processor;
import clipit.block.Series;
import clipit.io.file.Spool;
import clipit.io.lossy.LossyCodec;
import clipit.io.lossy.LossyStream;
import clipit.io.sample.AudioFormat;
import clipit.level.CodecLevel;
import clipit.level.CodecTrial;
import clipit.level.Gains;
import clipit.meter.SeamMeter;
import clipit.render.path.SignalPath;
import clipit.render.path.Track;
import clipit.render.play.Playback;
import clipit.render.play.Signal;
import clipit.render.play.Step;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One encode of a track, measured as a player will hear it while it is being written.
 *
 * @param signal what the encoder was given
 * @param meters have heard the decoded audio
 * @param ticks holds the figures of the trial and the meters; null if they stay in memory
 */
record Encode(
    LossyStream stream,
    Signal signal,
    CodecTrial trial,
    OutputMeters meters,
    SeamMeter seams,
    @Nullable Spool ticks)
    implements Closeable {
  /**
   * The trial outlives its encode, so it stays in memory. It is empty for a lossless track, and for
   * one that fails, as that will again when written.
   */
  static Optional<CodecTrial> tryOnce(Track track, Gains gains, CodecLevel level)
      throws InterruptedIOException {
    try (Encode encode = track.path().bitrate() == null ? null : of(track, gains, level, null)) {
      return Optional.ofNullable(encode).map(Encode::trial);
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException failsAlone) {
      return Optional.empty();
    }
  }

  static Encode of(Track track, Gains gains, CodecLevel level) throws IOException {
    return of(track, gains, level, track.playback().newSpool());
  }

  private static Encode of(Track track, Gains gains, CodecLevel level, @Nullable Spool ticks)
      throws IOException {
    SignalPath path = track.path();
    Playback playback = track.playback();
    AudioFormat format = path.output().inMaskOrder();
    LossyCodec coder = Objects.requireNonNull(path.kind().codec());
    long frames = path.hasSeams() ? path.plan().frames() : Long.MAX_VALUE;
    LossyStream.Span span = new LossyStream.Span(path.overlap().before(), frames);
    LossyStream stream =
        new LossyStream(coder, format, Objects.requireNonNull(path.bitrate()), span);
    OutputMeters meters = new OutputMeters(track, format, ticks);
    try (CodecMeter codec = new CodecMeter(track, stream, ticks)) {
      Processor given = Series.of(codec.given(), stream.tap());
      Processor decoded = Series.of(codec, meters, codec.peaks());
      List<Step> steps = path.written(gains, level);
      Signal signal =
          stream.whileDecoding(
              () -> path.spools() ? playback.play(steps, given) : playback.playLast(steps, given),
              audio -> Signal.of(audio, format).then(decoded).pull(playback.threads()));
      return new Encode(stream, signal, codec.trial(level), meters, codec.seams, ticks);
    } catch (IOException | RuntimeException | Error e) {
      try (stream;
          meters;
          ticks) {
        throw e;
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (stream;
        ticks) {
      meters.close();
    }
  }
}
