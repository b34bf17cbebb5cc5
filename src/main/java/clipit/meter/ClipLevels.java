package clipit.meter;

/** The levels at and beyond which a channel's samples are clipped. One that is not is infinite. */
public record ClipLevels(float lowest, float highest) {
  public static final ClipLevels NONE =
      new ClipLevels(Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY);

  public boolean clips(float sample) {
    return sample <= lowest || sample >= highest;
  }
}
