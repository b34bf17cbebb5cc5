package clipit.render;

import clipit.block.Processor;
import clipit.block.Series;
import clipit.dsp.Levels;
import clipit.io.AudioOutput;
import clipit.io.file.Source;
import clipit.io.lossy.LossyWriter;
import clipit.io.meta.Loop;
import clipit.io.sample.AudioFormat;
import clipit.key.Spelling;
import clipit.level.Gains;
import clipit.level.PeakGoal;
import clipit.meter.LoudnessMeter;
import clipit.meter.LoudnessScale;
import clipit.notice.Warnings;
import clipit.stage.Attenuation;
import clipit.stage.WindowPeaks;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Encodes a track, decodes and measures the result, and encodes it again until the ceiling and the
 * loudness hold for what a player will hear.
 *
 * <p>A codec's peaks are as good as random, so only the places that came out too high are turned
 * down, and a little further in each round. The gain then makes up the loudness that this and the
 * codec took. Its aim is the track's own loudness before the codec, which keeps an album in
 * balance.
 */
final class LossyRender {
  private static final int MOST_ROUNDS = 14;

  /** The last rounds leave the gain alone, so that the ceiling is sure to settle. */
  private static final int ROUNDS_WITH_GAIN = 9;

  private static final double PEAK_TOLERANCE_DB = 0.004;
  private static final double PROMISED_PEAK_DB = 0.05;
  private static final double LOUDNESS_TOLERANCE_LU = 0.09;
  private static final double PROMISED_LOUDNESS_LU = 0.18;
  private static final double MARGIN_PER_ROUND_DB = 0.07;

  /** A peak that was to be normalised is raised again if the codec has taken more than this. */
  private static final double LOW_PEAK_DB = 0.2;

  private static final double WATCHED_DB = 3;

  private final Track track;
  private final Playback playback;
  private final AudioOutput output;
  private final LossyWriter writer;
  private final boolean setsLoudness;
  private final boolean setsPeak;
  private final boolean inAlbum;
  private final LoudnessScale scale;

  /** This is null if no peak was asked for. */
  private final @Nullable PeakGoal ceiling;

  private final Attenuation attenuation;

  /** What came out of one round. The excess is 0 without a ceiling. */
  private record Decoded(long frames, double loudness, double excessDb, WindowPeaks peaks) {}

  LossyRender(
      Track track, Playback playback, AudioOutput output, Delivery delivery, boolean inAlbum) {
    this.track = track;
    this.inAlbum = inAlbum;
    this.playback = playback;
    this.output = output;
    writer = Objects.requireNonNull(output.lossy());
    boolean levelled = !delivery.has(Delivery.DELTA);
    PeakGoal normalize = delivery.find(Delivery.NORMALIZE);
    PeakGoal limit = delivery.get(Delivery.CEILING).asGoal();
    boolean normalizes =
        normalize != null && (limit == null || normalize.decibels() < limit.decibels());
    ceiling = !levelled ? null : normalizes ? normalize : limit;
    setsPeak = levelled && normalizes && !inAlbum;
    setsLoudness = levelled && delivery.has(Delivery.LOUDNESS);
    scale = delivery.levels().scale();
    attenuation = new Attenuation(playback.format().sampleRate());
  }

  RenderResult run(Gains first) throws IOException {
    Gains gains = first;
    double aim = Double.NaN;
    double slope = 1;
    double lastStep = 0;
    double lastLoudness = 0;
    for (int round = 1; ; round++) {
      LoudnessMeter uncoded = track.loudnessMeter(scale);
      writer.begin();
      Track.Written written =
          track.write(
              gains,
              Series.of(setsLoudness ? uncoded : Series.of(), attenuation.start()),
              output,
              ceiling == null && !setsLoudness);
      Path file = writer.end();
      Decoded decoded = decode(file, Series.of());
      aim = round == 1 ? uncoded.level() : aim;
      // A clipper takes back part of any gain, which the last step has shown.
      slope =
          Math.abs(lastStep) < 0.05
              ? slope
              : Math.max(0.2, Math.min(1, (uncoded.level() - lastLoudness) / lastStep));
      double miss = Double.isFinite(aim - decoded.loudness) ? aim - decoded.loudness : 0;
      miss = gains.isCapped() ? Math.min(0, miss) : miss;
      double step = gains.isSet() ? gainStep(round, miss, slope, decoded) : 0;
      step = gains.isCapped() ? Math.min(0, step) : step;
      if (round == MOST_ROUNDS || (step == 0 && decoded.excessDb <= PEAK_TOLERANCE_DB)) {
        return conclude(written, file, decoded, miss, round);
      }
      lower(decoded, round, step);
      gains = gains.raisedBy(step);
      lastStep = step;
      lastLoudness = uncoded.level();
    }
  }

  private double gainStep(int round, double miss, double slope, Decoded decoded) {
    if (setsPeak) {
      return round == 1 && decoded.excessDb < -LOW_PEAK_DB && Double.isFinite(decoded.excessDb)
          ? -decoded.excessDb - MARGIN_PER_ROUND_DB
          : 0;
    }
    // Half of the tolerance is kept free while peaks are still being turned down.
    double tolerance =
        LOUDNESS_TOLERANCE_LU / (decoded.excessDb > PEAK_TOLERANCE_DB && round <= 3 ? 2 : 1);
    return round > ROUNDS_WITH_GAIN || Math.abs(miss) <= tolerance
        ? 0
        : Math.max(-WATCHED_DB, Math.min(WATCHED_DB, miss / slope));
  }

  /** A new gain changes what the codec does everywhere, so then the near misses are lowered too. */
  private void lower(Decoded decoded, int round, double step) throws IOException {
    if (ceiling == null) {
      return;
    }
    double aim = Levels.toFactor(ceiling.decibels() - MARGIN_PER_ROUND_DB * round);
    attenuation.lower(
        decoded.peaks.peaks(),
        step != 0 || round > 3 ? aim : Levels.toFactor(ceiling.decibels()),
        aim);
    for (Loop loop : playback.loops()) {
      attenuation.match(loop.start(), loop.end() - 1);
    }
  }

  private Decoded decode(Path file, Processor meters) throws IOException {
    // What the reader thinks of the bare stream is of no use to anyone.
    try (Playback player =
        new Playback(
            Source.of(file),
            Delivery.DEFAULTS,
            new FileContext(playback.threads(), new Warnings(), share -> {}))) {
      AudioFormat format = player.format();
      LoudnessMeter loudness = new LoudnessMeter(format.layout(), format.speakers(), scale);
      WindowPeaks peaks =
          new WindowPeaks(
              Levels.toFactor(ceiling == null ? 0 : ceiling.decibels() - WATCHED_DB),
              ceiling != null && ceiling.truePeak(),
              format.layout(),
              attenuation.windowFrames());
      long frames =
          player.play(
              Series.of(meters, setsLoudness ? loudness : Series.of(), peaks),
              null,
              Playback.Then.NOTHING);
      return new Decoded(
          frames,
          loudness.level(),
          ceiling == null ? 0 : Levels.toDecibels(peaks.highest()) - ceiling.decibels(),
          peaks);
    }
  }

  private RenderResult conclude(
      Track.Written written, Path file, Decoded decoded, double miss, int rounds)
      throws IOException {
    Warnings warnings = playback.warnings();
    if (decoded.excessDb > PROMISED_PEAK_DB) {
      warnings.add(
          "once decoded, it passes "
              + ceiling
              + " by "
              + Spelling.fixed(decoded.excessDb, 2)
              + " dB; raise the bit rate");
    }
    if (Math.abs(miss) > PROMISED_LOUDNESS_LU) {
      warnings.add(
          "once decoded, it is "
              + Spelling.fixed(Math.abs(miss), 2)
              + " LU too "
              + (miss > 0 ? "quiet" : "loud")
              + "; raise the bit rate, or ask for less loudness");
    }
    if (decoded.frames != written.frames()) {
      warnings.add("it decodes to " + decoded.frames + " frames instead of " + written.frames());
    }
    decode(file, written.meters());
    return track.conclude(
        written,
        new RenderResult.Encoded(writer.bitrate(), rounds, attenuation.deepestDb()),
        inAlbum);
  }
}
