package clipit.meter;

/**
 * What was measured of a whole stream. A level that does not exist is negative infinity.
 *
 * @param dcOffset the mean of the channel where it is furthest from zero, in full scale
 * @param clippedSamples samples at or beyond the ends of the encoding's range
 * @param flatTopShare the share of samples in flattened peaks, at whatever level
 */
public record Measures(
    long frames,
    int sampleRate,
    int channels,
    double peakDbfs,
    double truePeakDbtp,
    double rmsDbfs,
    double loudnessLufs,
    double dcOffset,
    long clippedSamples,
    double flatTopShare) {

  /** Peak over RMS; NaN for silence. */
  public double crestDb() {
    return peakDbfs - rmsDbfs;
  }
}
