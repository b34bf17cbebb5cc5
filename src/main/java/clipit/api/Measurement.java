package clipit.api;

import clipit.io.file.Source;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.render.path.WholeInput;
import clipit.render.play.FileContext;
import clipit.render.settings.Delivery;
import java.io.IOException;
import java.nio.file.Path;

/** The levels of a whole file. One that does not exist, as of silence, is negative infinity. */
public final class Measurement {
  private final Measures measures;

  Measurement(Measures measures) {
    this.measures = measures;
  }

  /** Measures a file as {@code clipit analyze} does. */
  public static Measurement of(Path file) throws IOException {
    FileContext context = FileContext.alone(Runtime.getRuntime().availableProcessors());
    return new Measurement(WholeInput.measure(Source.of(file), Delivery.DEFAULTS, context));
  }

  /**
   * Any measure, by its name in a JSON report, such as {@code "crest_db"}.
   *
   * @throws IllegalArgumentException if there is no measure of that name
   */
  public double value(String name) {
    for (Measure measure : Measure.values()) {
      if (measure.field().equals(name)) {
        return measures.get(measure);
      }
    }
    throw new IllegalArgumentException("there is no measure named " + name);
  }

  /** Samples in each channel. */
  public long frames() {
    return (long) measures.get(Measure.FRAMES);
  }

  /** In hertz. */
  public int sampleRate() {
    return (int) measures.get(Measure.RATE);
  }

  /** From 1 to 64. */
  public int channels() {
    return measures.channels();
  }

  /** The highest sample. */
  public double peakDbfs() {
    return measures.get(Measure.PEAK);
  }

  /** The highest point of the waveform between the samples. */
  public double truePeakDbtp() {
    return measures.get(Measure.TRUE_PEAK);
  }

  /** Over all channels; a full-scale sine reads −3.01. */
  public double rmsDbfs() {
    return measures.get(Measure.RMS);
  }

  /** Integrated loudness to ITU-R BS.1770. */
  public double loudnessLufs() {
    return measures.get(Measure.LOUDNESS);
  }

  /** The mean of the channel where it is furthest from zero, as a fraction of full scale. */
  public double dcOffset() {
    return measures.get(Measure.DC_OFFSET);
  }

  /** The share of samples in flattened peaks, at whatever level they lie. */
  public double flatTopShare() {
    return measures.get(Measure.FLAT_TOPS);
  }

  /** Samples at or beyond full scale. */
  public long clippedSamples() {
    return (long) measures.get(Measure.CLIPPED);
  }

  /** To EBU Tech 3342; NaN without a loudness. */
  public double loudnessRangeLu() {
    return measures.get(Measure.RANGE);
  }

  /** The loudest three seconds. */
  public double maxShortTermLufs() {
    return measures.get(Measure.SHORT_TERM);
  }

  /** The loudest 0.4 seconds. */
  public double maxMomentaryLufs() {
    return measures.get(Measure.MOMENTARY);
  }

  /** The RMS of the quietest 0.4 seconds that hold no digital silence. */
  public double noiseFloorDbfs() {
    return measures.get(Measure.NOISE_FLOOR);
  }

  /** The longest that any one channel stays under −70 dBFS. */
  public double longestSilenceSeconds() {
    return measures.get(Measure.SILENCE);
  }

  /** Of left and right, from −1 to 1; NaN unless the file is stereo and both sides sound. */
  public double correlation() {
    return measures.get(Measure.CORRELATION);
  }

  /** The quiet before the sound, as trimming finds it; NaN if there is no sound. */
  public double headSeconds() {
    return measures.get(Measure.HEAD);
  }

  /** The same after the sound. */
  public double tailSeconds() {
    return measures.get(Measure.TAIL);
  }
}
