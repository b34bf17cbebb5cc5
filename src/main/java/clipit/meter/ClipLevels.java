package clipit.meter;

import java.util.List;
import java.util.stream.IntStream;

/** The levels at which the upper and the lower side of a channel are clipped, as magnitudes. */
public record ClipLevels(List<Plateau> upper, List<Plateau> lower) {
  /** The span of a flat top. That of a channel's highest has no upper end. */
  record Plateau(float from, float to) {}

  /** Takes all at or beyond a level for clipped. */
  public static ClipLevels beyond(float level) {
    List<Plateau> one = List.of(new Plateau(level, Float.POSITIVE_INFINITY));
    return new ClipLevels(one, one);
  }

  public boolean isEmpty() {
    return upper.isEmpty() && lower.isEmpty();
  }

  /** Marks each clipped sample of a short stretch with its sign. */
  public void mark(float[] samples, int from, int to, float[] marks) {
    float highest = 0;
    float lowest = 0;
    for (int n = from; n < to; n++) {
      highest = samples[n] > highest ? samples[n] : highest;
      lowest = samples[n] < lowest ? samples[n] : lowest;
    }
    for (int sign = 1; sign >= -1; sign -= 2) {
      // A louder sound only passes through a plateau, so that counts only where it is the extreme.
      float extreme = sign > 0 ? highest : -lowest;
      for (Plateau plateau : sign > 0 ? upper : lower) {
        if (extreme >= plateau.from && extreme <= plateau.to) {
          mark(samples, from, to, sign, plateau, marks);
          break;
        }
      }
    }
  }

  /** One sample alone may lie on a lower plateau by chance. */
  private static void mark(
      float[] samples, int from, int to, int sign, Plateau plateau, float[] marks) {
    int[] found =
        IntStream.range(from, to).filter(n -> sign * samples[n] >= plateau.from).toArray();
    for (int i = 0; i < found.length && (found.length > 1 || Float.isInfinite(plateau.to)); i++) {
      marks[found[i]] = sign;
    }
  }
}
