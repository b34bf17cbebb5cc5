package clipit.dsp.perceptual;

import clipit.dsp.Lanes;
import clipit.dsp.Levels;
import clipit.dsp.Rows;
import java.util.Arrays;

/**
 * How much of a correction the music hides, in each frame and in bands of about half a Bark.
 *
 * <p>A band's mask has a direction between the two channels as well as a level: a correction is
 * hidden where the music of that band lies. So the correction of a panned sound is panned alike,
 * and the image stays. Its loops are listed in {@code jvm.options}.
 */
final class Mask {
  private static final int FIRST = Lanes.FIRST;
  private static final double BARKS_PER_BAND = 0.478;
  private static final double UPWARD_DB_PER_BARK = 18;
  private static final double DOWNWARD_DB_PER_BARK = 27;

  /** The correction stays below this share of the rate, where the short filters are still flat. */
  private static final double HIGHEST = 0.44;

  /** Each frame's mask is scaled by its level up to here. */
  private static final double REFERENCE_HERTZ = 14_400;

  /** The mask itself would hide the correction where it costs most loudness, so it is flattened. */
  private static final double EXPONENT = 0.58;

  private static final double EXPONENT_AT_ONSET = 0.5;
  private static final double FLOOR = 1e-7;

  /**
   * Under this share of the strongest band, the mask falls as fast as the music does, so an empty
   * band gets nothing.
   */
  private static final double WEAK = 3e-4;

  /**
   * A steady sound lays its weak bands bare. Its correction is held to the strongest partials,
   * where it is a slow change of their gain.
   */
  private static final double WEAK_IF_STEADY = 1e-2;

  /** The ear is dull below here, so a bass drum does not make all other bands weak. */
  private static final double BASS_HERTZ = 400;

  /**
   * The floor across a band's direction is lower by this, so that a silent channel stays silent.
   */
  private static final double SIDE = 0.01;

  /** Noise this far under the spread power of the music is taken to be just audible. */
  private static final double MASKING_OFFSET = Levels.toFactor(2 * -12);

  /** A band sounds if the ear gets more than this share of the loudest one from it. */
  private static final double SOUNDING = 1e-4;

  /** This row follows the three of {@link Spectra#measure}, and has the power that is heard. */
  private static final int HEARD = 3;

  private final int bins;
  private final int bands;

  /** This is each bin's place among the bands. */
  private final double[] places;

  /** This is each band's weight in the level of a frame. */
  private final double[] weights;

  /** This is the share of each band's power that counts as its strength. */
  private final double[] sensitivities;

  /** This is the share of each band's power that the ear passes on, after ITU-R BS.1387. */
  private final double[] passedByEar;

  /** Each is indexed by the band, and then by the row. */
  private final float[][][] powers;

  private final float[][][] spread;
  private final float[][][] matrices;
  private final float[][] stronger;
  private final float[][] weaker;

  private final float[][] ofBin;

  Mask(Hops hops) {
    bins = hops.hop() + 1;
    places = new double[bins];
    Arrays.setAll(places, bin -> bark(bin * 0.5 * hops.sampleRate() / hops.hop()) / BARKS_PER_BAND);
    bands = (int) places[bins - 1] + 2;
    weights = new double[bands];
    sensitivities = new double[bands];
    passedByEar = new double[bands];
    for (int band = 0; band < bands; band++) {
      double hertz = 650 * StrictMath.sinh((band + 0.5) * BARKS_PER_BAND / 7);
      sensitivities[band] = StrictMath.pow(hertz / StrictMath.hypot(hertz, BASS_HERTZ), 4);
      passedByEar[band] = Levels.toFactor(2 * -2.184 * StrictMath.pow(hertz / 1000, -0.8));
    }
    int reference =
        (int) Math.min(0.6 * bins, REFERENCE_HERTZ * 2 * hops.hop() / hops.sampleRate());
    for (int bin = 1; bin <= reference; bin++) {
      weights[(int) places[bin]] += (1 - places[bin] % 1) / reference;
      weights[(int) places[bin] + 1] += places[bin] % 1 / reference;
    }
    powers = new float[bands][HEARD + 1][hops.width()];
    spread = new float[bands][HEARD + 1][hops.width()];
    matrices = new float[bands][3][hops.width()];
    stronger = new float[bands][hops.width()];
    weaker = new float[bands][hops.width()];
    ofBin = new float[HEARD + 1][hops.width()];
  }

  private static double bark(double hertz) {
    return 7 * StrictMath.log(hertz / 650 + Math.sqrt(hertz * hertz / (650 * 650) + 1));
  }

  private void collect(Spectra spectra, int end) {
    for (float[][] band : powers) {
      for (float[] row : band) {
        Rows.clear(row, end);
      }
    }
    for (int bin = 0; bin < bins; bin++) {
      spectra.measure(bin, ofBin, end);
      int band = (int) places[bin];
      for (int row = 0; row < 3; row++) {
        Rows.addScaled(ofBin[row], (float) (band + 1 - places[bin]), powers[band][row], end);
        Rows.addScaled(ofBin[row], (float) (places[bin] - band), powers[band + 1][row], end);
      }
    }
    for (int band = 0; band < bands; band++) {
      Rows.scale(powers[band][0], (float) passedByEar[band], powers[band][HEARD], end);
    }
  }

  /**
   * Takes the spectra of the music, how much of each frame follows an onset, and how steady it is.
   */
  void follow(Spectra music, float[] onsets, float[] steadiness, int end) {
    collect(music, end);
    float up = (float) Levels.toFactor(-2 * UPWARD_DB_PER_BARK * BARKS_PER_BAND);
    float down = (float) Levels.toFactor(-2 * DOWNWARD_DB_PER_BARK * BARKS_PER_BAND);
    for (int row = 0; row <= HEARD; row++) {
      Rows.clear(ofBin[row], end);
      for (int band = 0; band < bands; band++) {
        float[] below = band == 0 ? ofBin[row] : spread[band - 1][row];
        Rows.mix(powers[band][row], 1, below, up, spread[band][row], end);
      }
      for (int band = bands - 2; band >= 0; band--) {
        Rows.mix(powers[band + 1][row], down, ofBin[row], down, ofBin[row], end);
        Rows.addScaled(ofBin[row], 1, spread[band][row], end);
      }
    }
    double[] widths = new double[bands];
    Arrays.setAll(widths, band -> StrictMath.cosh(band * BARKS_PER_BAND / 7));
    double[][] levels = new double[3][bands];
    for (int frame = FIRST; frame < end; frame++) {
      double exponent = EXPONENT + (EXPONENT_AT_ONSET - EXPONENT) * onsets[frame];
      shape(frame, exponent, steadiness[frame], widths, levels);
    }
  }

  /** Splits each band into its stronger direction and the one across it, with a level for each. */
  private void shape(
      int frame, double exponent, double steadiness, double[] widths, double[][] levels) {
    double highest = 0;
    double strongest = 0;
    for (int band = 0; band < bands; band++) {
      float[][] rows = spread[band];
      double leaning =
          Math.sqrt(
              (double) rows[1][frame] * rows[1][frame] + (double) rows[2][frame] * rows[2][frame]);
      levels[0][band] = (rows[0][frame] + leaning) / widths[band];
      levels[1][band] = Math.max(0, rows[0][frame] - leaning) / widths[band];
      rows[1][frame] = leaning == 0 ? 0 : (float) (rows[1][frame] / leaning);
      rows[2][frame] = leaning == 0 ? 0 : (float) (rows[2][frame] / leaning);
      highest = Math.max(highest, levels[0][band]);
      strongest = Math.max(strongest, sensitivities[band] * levels[0][band]);
    }
    double weak =
        StrictMath.pow(WEAK * strongest, 1 - steadiness)
            * StrictMath.pow(WEAK_IF_STEADY * highest, steadiness);
    double floor = FLOOR * highest + 1e-14;
    double mean = 0;
    for (int band = 0; band < bands; band++) {
      levels[2][band] = levels[0][band] / (levels[0][band] + weak + 1e-30);
      levels[0][band] = StrictMath.log(levels[0][band] + floor);
      mean += weights[band] * levels[0][band];
    }
    for (int band = 0; band < bands; band++) {
      double across = StrictMath.log(levels[1][band] + SIDE * floor);
      stronger[band][frame] =
          (float) (levels[2][band] * StrictMath.exp(exponent * (levels[0][band] - mean)));
      weaker[band][frame] = (float) (levels[2][band] * StrictMath.exp(exponent * (across - mean)));
    }
  }

  /** Keeps of a correction what is hidden. The lower the penalty, the more that is. */
  void filter(Spectra correction, float penalty, int end) {
    for (int band = 0; band < bands; band++) {
      passed(stronger[band], penalty, ofBin[0], end);
      passed(weaker[band], penalty, ofBin[1], end);
      Rows.mix(ofBin[0], 0.5f, ofBin[1], 0.5f, matrices[band][0], end);
      Rows.mix(ofBin[0], 0.5f, ofBin[1], -0.5f, ofBin[2], end);
      multiply(ofBin[2], spread[band][1], matrices[band][1], end);
      multiply(ofBin[2], spread[band][2], matrices[band][2], end);
    }
    for (int bin = 0; bin < bins; bin++) {
      if (bin > 2 * HIGHEST * (bins - 1)) {
        correction.clear(bin, end);
        continue;
      }
      int band = (int) places[bin];
      float share = (float) (places[bin] - band);
      for (int row = 0; row < 3; row++) {
        Rows.mix(matrices[band][row], 1 - share, matrices[band + 1][row], share, ofBin[row], end);
      }
      correction.filter(bin, ofBin, end);
    }
  }

  private static void passed(float[] mask, float penalty, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = mask[i] / (mask[i] + penalty);
    }
  }

  private static void multiply(float[] a, float[] b, float[] out, int end) {
    for (int i = FIRST; i < end; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /**
   * Gives each frame's ratio of a correction's power to the mask, as the mean over the bands that
   * sound. Empty ones would thin out the distortion of a lone bass note.
   */
  void compare(Spectra correction, float[] ratios, int end) {
    collect(correction, end);
    int audible = Math.min(bands - 1, (int) (bark(REFERENCE_HERTZ) / BARKS_PER_BAND));
    for (int frame = FIRST; frame < end; frame++) {
      double loudest = 1e-14;
      for (float[][] band : spread) {
        loudest = Math.max(loudest, band[HEARD][frame]);
      }
      double sum = 0;
      double sounding = 0;
      for (int band = 1; band <= audible; band++) {
        double masking = spread[band][HEARD][frame];
        sum += powers[band][HEARD][frame] / (MASKING_OFFSET * masking + FLOOR * loudest);
        sounding += masking / (masking + SOUNDING * loudest);
      }
      ratios[frame] = (float) (sum / Math.max(1, sounding));
    }
  }
}
