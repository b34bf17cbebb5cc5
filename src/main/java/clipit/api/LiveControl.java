package clipit.api;

import clipit.chain.ClipRecipe;
import clipit.chain.StageSite;
import clipit.dsp.Levels;
import clipit.key.Settings;
import clipit.stage.LiveClipStage;

/**
 * Changes one {@code clip} or {@code saturate} stage while audio runs. A change is prepared on the
 * calling thread, which should not be the audio thread, and then faded in over 20 ms. Ranges are
 * those of the chain's keys; a value outside them is an {@link IllegalArgumentException}.
 */
public final class LiveControl {
  private final LiveClipStage shaper;
  private final StageSite site;
  private ClipRecipe recipe;

  LiveControl(ClipRecipe recipe, LiveClipStage shaper, StageSite site) {
    this.recipe = recipe;
    this.shaper = shaper;
    this.site = site;
  }

  /** From −20 to 60 dB. An automatic output follows it. */
  public void setDriveDb(double decibels) {
    set("drive", decibels);
  }

  /** From −60 to 0 dB. */
  public void setThresholdDb(double decibels) {
    set("threshold", decibels);
  }

  /** From 0 to 24 dB; only for {@code type=knee}. */
  public void setKneeDb(double decibels) {
    set("knee", decibels);
  }

  /** From 0 to 1. At 0 the latency stays, and so does the DC blocker if it is on. */
  public void setMix(double share) {
    set("mix", share);
  }

  /** From −60 to 24 dB. */
  public void setOutputDb(double decibels) {
    set("output", decibels);
  }

  private synchronized void set(String key, double value) {
    recipe = recipe.with(key, Double.toString(value));
    shaper.glideTo(recipe.driven(site));
  }

  /** The settings as last given, and the levels of the latest block. */
  public synchronized Snapshot snapshot() {
    Settings settings = recipe.settings();
    return new Snapshot(
        Levels.toDecibels(settings.number("threshold")),
        settings.has("knee") ? Levels.toDecibels(settings.number("knee")) : 0,
        Levels.toDecibels(shaper.inputPeak()),
        Levels.toDecibels(shaper.reduction()));
  }

  /** What a display of a stage needs, at one moment. */
  public static final class Snapshot {
    private final double thresholdDb;
    private final double kneeDb;
    private final double inputPeakDbfs;
    private final double gainReductionDb;

    private Snapshot(
        double thresholdDb, double kneeDb, double inputPeakDbfs, double gainReductionDb) {
      this.thresholdDb = thresholdDb;
      this.kneeDb = kneeDb;
      this.inputPeakDbfs = inputPeakDbfs;
      this.gainReductionDb = gainReductionDb;
    }

    /** Where the curve limits. */
    public double thresholdDb() {
      return thresholdDb;
    }

    /** 0 for a curve without a {@code knee} key. */
    public double kneeDb() {
      return kneeDb;
    }

    /** The highest sample going into the stage; negative infinity for silence. */
    public double inputPeakDbfs() {
      return inputPeakDbfs;
    }

    /** The most that the curve turned a sample down, compared with a quiet one; 0 or more. */
    public double gainReductionDb() {
      return gainReductionDb;
    }
  }
}
