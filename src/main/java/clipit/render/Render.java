package clipit.render;

import clipit.block.Series;
import clipit.block.Threads;
import clipit.block.Ticks;
import clipit.io.AudioOutput;
import clipit.io.Target;
import clipit.io.lossy.Bitrate;
import clipit.io.sample.FrameSpool;
import clipit.level.AlbumGain;
import clipit.level.CodecSearch;
import clipit.level.Decision;
import clipit.level.Gains;
import clipit.meter.SeamMeter;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.render.RenderResult.Encoded;
import clipit.render.group.Programme;
import clipit.render.group.SingleTrack;
import clipit.render.path.BatchContext;
import clipit.render.path.SignalPath;
import clipit.render.path.Track;
import clipit.render.play.Playback;
import clipit.render.play.Signal;
import clipit.render.settings.Delivery;
import clipit.stage.Dither;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One input on its way to one output. It makes the {@link Passes}, and opens the output last. */
public final class Render {
  private final Track track;
  private final Target target;
  private final BatchContext batch;
  private final Warnings warnings;
  private @Nullable AudioOutput output;
  private @Nullable SeamMeter gaplessEnds;
  private @Nullable BeforeAndAfter audio;

  private Render(Track track, Target target, BatchContext batch) {
    this.track = track;
    this.target = target;
    this.batch = batch;
    warnings = track.warnings();
  }

  /** Renders an open input, and closes it, as the commit may replace it. */
  public static UncommittedOutput run(
      Playback playback, Target target, SignalPath path, BatchContext batch) throws IOException {
    Losses.refuseEarly(playback, target, path);
    Delivery delivery = path.delivery();
    boolean searches =
        (batch.album() == null
                && (delivery.levels().use() != Gains.Use.NONE || delivery.has(Delivery.DISTORTION)))
            || (!path.kind().isLossless() && path.promises().holdDecoded());
    if (searches) {
      target.probe();
    }
    Track track = Passes.prepare(playback, path.spooling(searches), batch);
    Render render = new Render(track, target, batch);
    try {
      RenderResult result = render.write();
      playback.close();
      return new UncommittedOutput(
          Objects.requireNonNull(render.output), result, render.gaplessEnds, render.audio);
    } catch (IOException | RuntimeException | Error e) {
      try (AudioOutput unused = render.output;
          BeforeAndAfter unheard = render.audio) {
        throw Threads.rethrown(e);
      }
    }
  }

  private RenderResult write() throws IOException {
    SignalPath path = track.path();
    Delivery delivery = path.delivery();
    RenderResult result;
    try (FrameSpool before =
        path.options().isPlayed() ? track.playback().newSpool(path.output()) : null) {
      if (before != null) {
        Passes.keepForListening(track, before);
      }
      result = path.kind().isLossless() ? writeLossless(before) : writeLossy(before);
    }
    Objects.requireNonNull(output).finish(track.playback().progress());
    Losses.refuseAny(track.playback(), target, path);
    if (delivery.has(Delivery.STRICT)) {
      warnings.refuseAny();
    }
    return result;
  }

  private RenderResult writeLossless(@Nullable FrameSpool before) throws IOException {
    Gains gains = gainOf(new SingleTrack(track)).decision().gains();
    Dither dither = track.delivery().get(Delivery.DITHER);
    if (track.output().encoding().isFloat() && (dither == Dither.TPDF || dither == Dither.SHAPED)) {
      warnings.add("float output is not dithered", Remedy.INTEGER_OUTPUT);
    }
    try (OutputMeters meters = new OutputMeters(track, track.output(), null)) {
      Signal signal = Passes.write(track, gains, Series.of(meters, open().tap()));
      return conclude(new FinishedPass(track, signal, meters), gains, null, before);
    }
  }

  private RenderResult writeLossy(@Nullable FrameSpool before) throws IOException {
    try (LossyTrack lossy = new LossyTrack(track)) {
      CodecSearch search = Passes.encode(lossy, gainOf(lossy).searchOf(batch.number()));
      Encode encode = lossy.best();
      Gains gains = search.goal().conclude(encode.trial(), warnings);
      if (track.path().isJoined()) {
        gaplessEnds = encode.seams();
      } else {
        encode.seams().warnAfter(encode.seams(), warnings);
      }
      long frames = encode.stream().frames();
      if (encode.meters().frames() != frames) {
        warnings.add("it decodes to " + encode.meters().frames() + " frames instead of " + frames);
      }
      open().write(encode.stream());
      Bitrate bitrate = Objects.requireNonNull(track.path().bitrate());
      int ticks = new Ticks(track.output().sampleRate()).of(frames);
      Encoded encoded = Encoded.of(bitrate, search.encodes(), encode.trial().level(), ticks);
      return conclude(
          new FinishedPass(track, encode.signal(), encode.meters()), gains, encoded, before);
    }
  }

  /** A file that is on no album is an album of one. */
  private AlbumGain gainOf(Programme alone) throws IOException {
    if (batch.album() != null) {
      return batch.album();
    }
    Decision decision = Passes.findGain(alone, track.delivery().levels(), warnings);
    return AlbumGain.of(track.path().promises().codecGoal(decision));
  }

  private RenderResult conclude(
      FinishedPass pass, Gains gains, @Nullable Encoded encoded, @Nullable FrameSpool before)
      throws IOException {
    RenderResult result = pass.result(gains, encoded);
    if (result.output() != null) {
      TargetGate.checkFile(track.delivery(), result.output(), batch.album() != null, warnings);
    }
    if (before != null) {
      FrameSpool after = pass.meters().audio().handOver();
      audio = new BeforeAndAfter(result, before.handOver(), after, pass.timelines());
    }
    return result;
  }

  private AudioOutput open() throws IOException {
    AudioOutput.Content content =
        new AudioOutput.Content(
            track.output(), track.timebase(), track.delivery().find(Delivery.ID3));
    output = new AudioOutput(target, track.playback().input(), content, warnings);
    return output;
  }
}
