package clipit.render;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.block.Ticks;
import clipit.dsp.Levels;
import clipit.edge.EdgePlan;
import clipit.io.file.Spool;
import clipit.io.lossy.LossyStream;
import clipit.io.meta.Loop;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import clipit.io.sample.FrameSpool;
import clipit.level.CodecLevel;
import clipit.level.CodecTrial;
import clipit.level.PeakGoal;
import clipit.level.Seams;
import clipit.meter.CodecErrorMeter;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import clipit.meter.SeamMeter;
import clipit.meter.TickValues;
import clipit.render.path.SignalPath;
import clipit.render.path.Track;
import clipit.render.settings.Delivery;
import clipit.render.settings.Promises;
import clipit.stage.TickPeaks;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts a codec's padding off the decoded audio, and compares the rest with what it was given. */
final class CodecMeter extends OrderedProcessor implements Closeable {
  private final Track track;
  private final Promises promised;
  private final LossyStream stream;
  private final FrameSpool spool;
  private final FrameSource uncoded;
  private final Block original = new Block();
  private final CodecErrorMeter errors;
  private final TickValues peaks;
  private final LoudnessMeter givenLoudness;
  private final LoudnessMeter loudness;
  private final TickValues energies;
  private final List<Loop> spans;
  final SeamMeter seams;

  /** Without a goal, a ceiling or a seam, there is nothing to find out. */
  private final boolean compares;

  private long blocks;
  private long position;

  CodecMeter(Track track, LossyStream stream, @Nullable Spool ticks) {
    this.track = track;
    this.stream = stream;
    AudioFormat format = track.output().inMaskOrder();
    promised = track.path().promises();
    spans = track.path().plan().spans();
    seams = seamMeter(track.path());
    compares = promised.holdDecoded() || !spans.isEmpty();
    spool = track.playback().newSpool(format);
    uncoded = spool.replay();
    errors = new CodecErrorMeter(format.layout(), ticks);
    peaks = new TickValues(ticks);
    LoudnessScale scale = promised.delivery().levels().scale();
    givenLoudness = new LoudnessMeter(format.layout(), format.speakers(), scale);
    loudness = new LoudnessMeter(format.layout(), format.speakers(), scale);
    energies = loudness.keepTicks(ticks);
  }

  /**
   * Where a gapless stream itself starts or ends, the codec errs more than anywhere near a seam.
   */
  private static SeamMeter seamMeter(SignalPath path) {
    EdgePlan plan = path.plan();
    int outer = path.isJoined() ? path.output().sampleRate() / 10 : 0;
    long from = plan.atEnds(1).before() == 0 ? outer : 0;
    long to = plan.atEnds(1).after() == 0 && outer > 0 ? plan.frames() - outer : Long.MAX_VALUE;
    return new SeamMeter(plan.spans(), path.output().channels(), from, to);
  }

  /** Returns the processor that must hear the audio before the encoder does. */
  Processor given() {
    return compares ? spool.tap() : Series.of();
  }

  @Override
  protected void processInOrder(Block block) {
    // A decoder lags behind its encoder, so only the padding can lie past what has been written.
    block.setFrames((int) Math.max(0, Math.min(block.frames(), stream.frames() - position)));
    position += block.frames();
    if (compares) {
      original.joinBeside(block, block.channels());
      if (blocks == 0) {
        read(track.path().overlap().before());
      }
      read(block.frames());
      errors.compare(block, original.samples());
      seams.compare(block, original.samples());
      givenLoudness.process(original);
      blocks++;
    }
  }

  private void read(int frames) {
    try {
      uncoded.read(original, blocks, frames);
      uncoded.decode(original);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the meters for the audio that has been cut. They hold frames back, so come last. */
  Processor peaks() {
    List<Processor> meters = new ArrayList<>(compares ? List.of(loudness) : List.of());
    for (PeakGoal limit : promised.peakLimits()) {
      double ceiling = Levels.toFactor(limit.decibels());
      meters.add(new TickPeaks(ceiling, limit.truePeak(), track.output().layout(), peaks));
    }
    return new Series(meters);
  }

  CodecTrial trial(CodecLevel level) throws IOException {
    List<PeakGoal> limits = promised.peakLimits();
    // By default, only what the encoder is given stays under full scale.
    double ceiling =
        !limits.isEmpty()
            ? Levels.toFactor(limits.get(0).decibels())
            : promised.delivery().has(Delivery.CEILING) ? Double.POSITIVE_INFINITY : 1;
    CodecErrorMeter.Readings readings = errors.readings();
    return new CodecTrial(
        level,
        new CodecTrial.Peaks(readings, peaks, ceiling, !limits.isEmpty()),
        new CodecTrial.Loudness(givenLoudness.steps(), loudness.steps(), energies),
        new Seams(spans, track.path().isJoined(), new Ticks(track.output().sampleRate())),
        track.path().clipsForCodec());
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
