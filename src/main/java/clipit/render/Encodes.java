package clipit.render;

import clipit.block.Processor;
import clipit.block.Series;
import clipit.block.Ticks;
import clipit.dsp.Levels;
import clipit.edge.Edges;
import clipit.io.lossy.LossyStream;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.io.sample.FrameSpool;
import clipit.level.CodecLevel;
import clipit.level.CodecTrial;
import clipit.level.Gains;
import clipit.level.PeakGoal;
import clipit.meter.CodecErrorMeter;
import clipit.meter.LoudnessMeter;
import clipit.meter.TickValues;
import clipit.stage.TickPeaks;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Encodes one track as often as needed, and measures what a player will hear. The chain and the
 * ceiling run during the first encode only, and their result is put aside.
 */
final class Encodes implements Closeable {
  private final Track track;
  private final Playback playback;
  private final Delivery delivery;
  private final Gains gains;
  private final Starter starter;
  private final AudioFormat format;
  private final Ticks ticks;

  /** These are the levels that the decoded peaks must stay under. */
  private final List<PeakGoal> ceilings = new ArrayList<>();

  /** This is null where nothing was asked for that a second encode could mend. */
  private final @Nullable FrameSpool uncoded;

  private Track.@Nullable Written first;

  /** Starts an encode. */
  interface Starter {
    LossyStream start(LossyStream.Span span) throws IOException;
  }

  /** One encode, as it was decoded. */
  record Round(
      LossyStream stream, CodecLevel level, CodecTrial trial, OutputMeters meters, long frames)
      implements Closeable {
    @Override
    public void close() throws IOException {
      try (stream) {
        if (meters.audio != null) {
          meters.audio.close();
        }
      }
    }
  }

  Encodes(Track track, Gains gains, Starter starter) {
    this.track = track;
    this.gains = gains;
    this.starter = starter;
    playback = track.playback();
    delivery = track.path().delivery();
    format = track.path().output().inMaskOrder();
    ticks = new Ticks(format.sampleRate());
    boolean levelled = !delivery.has(Delivery.DELTA);
    for (PeakGoal ceiling :
        Arrays.asList(delivery.get(Delivery.CEILING).asGoal(), delivery.find(Delivery.NORMALIZE))) {
      if (levelled && ceiling != null) {
        ceilings.add(ceiling);
      }
    }
    ceilings.sort(Comparator.comparingDouble(PeakGoal::decibels));
    uncoded =
        levelled && (gains.setsLoudness() || !ceilings.isEmpty()) ? playback.newSpool() : null;
  }

  /** Returns null if no peak was asked for. */
  @Nullable PeakGoal lowestCeiling() {
    return ceilings.isEmpty() ? null : ceilings.get(0);
  }

  /** Returns the pass through the chain, once there has been an encode. */
  Track.Written written() {
    return Objects.requireNonNull(first);
  }

  /** The listener hears the audio before the codec, the first time. */
  Round encode(CodecLevel level, Processor listener) throws IOException {
    SignalPath path = track.path();
    LossyStream stream =
        starter.start(
            new LossyStream.Span(
                path.overlap().before(), path.hasSeams() ? path.plan().frames() : Long.MAX_VALUE));
    FutureTask<Round> decoding =
        new FutureTask<>(() -> stream.decode(audio -> measure(audio, stream, level)));
    Thread decoder = ThreadBudget.newThread(decoding);
    try {
      decoder.start();
      send(turning(level), listener, stream);
      stream.finish();
      return decoding.get();
    } catch (ExecutionException e) {
      stream.close();
      throw StreamPass.rethrown(Objects.requireNonNull(e.getCause()));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw abandon(stream, decoder, new InterruptedIOException("interrupted"));
    } catch (IOException | RuntimeException | Error e) {
      throw abandon(stream, decoder, e);
    }
  }

  private static IOException abandon(LossyStream stream, Thread decoder, Throwable failure)
      throws IOException {
    stream.close();
    decoder.interrupt();
    StreamPass.join(decoder, () -> {});
    return StreamPass.rethrown(failure);
  }

  private Processor turning(CodecLevel level) {
    SignalPath path = track.path();
    boolean gapless = path.hasSeams() && delivery.get(Delivery.EDGES) == Edges.GAPLESS;
    return level
        .attenuation()
        .start(
            ticks,
            Levels.toFactor(level.makeUpDb()),
            -path.overlap().before(),
            gapless && level.keepsSeams() ? path.plan().frames() : 0);
  }

  private void send(Processor turning, Processor listener, LossyStream stream) throws IOException {
    if (first != null) {
      playback.replay(Objects.requireNonNull(uncoded), turning, stream, false);
      return;
    }
    Processor reordering = track.path().output().speakers().reordering();
    first =
        track.write(
            gains,
            listener,
            block -> {
              reordering.process(block);
              if (uncoded != null) {
                uncoded.write(block);
              }
              turning.process(block);
              stream.write(block);
            });
  }

  private Round measure(FrameSource audio, LossyStream stream, CodecLevel level)
      throws IOException {
    OutputMeters meters = new OutputMeters(track.path().options(), format, track.listeningSpool());
    LoudnessMeter loudness =
        new LoudnessMeter(format.layout(), format.speakers(), delivery.levels().scale());
    TickValues energies = loudness.keepTicks();
    CodecErrorMeter errors = new CodecErrorMeter(format.layout());
    TickValues peaks = new TickValues();
    FrameSource given = uncoded == null ? null : uncoded.replay();
    List<Processor> steps =
        new ArrayList<>(
            List.of(
                new DecodedComparison(
                    stream, given, track.path().overlap().before(), turning(level), errors),
                meters,
                given == null ? Series.of() : loudness));
    for (PeakGoal ceiling : ceilings) {
      steps.add(
          new TickPeaks(
              Levels.toFactor(ceiling.decibels()), ceiling.truePeak(), format.layout(), peaks));
    }
    long frames =
        new StreamPass(audio, new Series(steps), null, playback.threads()).run(done -> {});
    audio.finish();
    PeakGoal lowest = lowestCeiling();
    // By default, only what the encoder is given stays under full scale.
    double ceiling =
        lowest != null
            ? Levels.toFactor(lowest.decibels())
            : delivery.has(Delivery.CEILING) ? Double.POSITIVE_INFINITY : 1;
    return new Round(
        stream,
        level,
        new CodecTrial(errors, peaks, ceiling, lowest != null, loudness.steps(), energies),
        meters,
        frames);
  }

  @Override
  public void close() throws IOException {
    if (uncoded != null) {
      uncoded.close();
    }
  }
}
