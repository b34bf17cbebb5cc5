package clipit.meter;

/** How the level of a programme is measured. */
public enum LoudnessScale {
  LUFS,

  /** As LUFS, but mono counts as it plays on two speakers. */
  DUAL_MONO,

  /** Over all channels and all of the time, without any weighting. */
  RMS;

  public String unit() {
    return this == RMS ? "dBRMS" : "LUFS";
  }
}
