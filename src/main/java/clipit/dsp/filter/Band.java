package clipit.dsp.filter;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The band that a stage keeps flat, and the steep filters between the file's rate and twice that.
 *
 * <p>A half-band filter is the cheap way, but it mirrors the sliver above the band on the way up,
 * and folds as much back on the way down. Alone that is harmless; another curve would mix it down
 * into the band. So where one follows or precedes, the side is sealed: its filter has stopped at
 * Nyquist, at four times the cost.
 *
 * @param edge as a fraction of the file's rate
 */
public record Band(double edge, boolean sealedIn, boolean sealedOut) {
  /** 20 kHz at 44.1 kHz. */
  public static final double USUAL_EDGE = 0.4535;

  /** Lower rates get a wider band, as all of it is audible. */
  private static final double WIDE_EDGE = 0.49;

  private static final int LOWEST_USUAL_RATE = 44_100;
  private static final double ATTENUATION_DB = 120;
  private static final Map<Double, Doubler> DESIGNED = new ConcurrentHashMap<>();

  public static double edgeAt(int sampleRate) {
    return sampleRate < LOWEST_USUAL_RATE ? WIDE_EDGE : USUAL_EDGE;
  }

  public Doubler in() {
    return doubler(sealedIn);
  }

  public Doubler out() {
    return doubler(sealedOut);
  }

  private Doubler doubler(boolean sealed) {
    boolean boosted = !sealed && edge == WIDE_EDGE;
    return DESIGNED.computeIfAbsent(
        sealed ? -edge : edge,
        key ->
            boosted
                ? Doubler.boosted(taps(edge, false), ATTENUATION_DB)
                : Doubler.of(taps(edge, sealed)));
  }

  static double[] taps(double edge, boolean sealed) {
    return sealed
        ? FilterDesign.lowPass(ATTENUATION_DB, edge / 2, 0.25)
        : FilterDesign.halfBand(ATTENUATION_DB, 0.5 - edge);
  }
}
