package clipit.render.settings;

import clipit.level.CodecGoal;
import clipit.level.Decision;
import clipit.level.Gains;
import clipit.level.PeakGoal;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** What a written file is held to. What {@code --delta} writes is held to nothing. */
public record Promises(Delivery delivery) {
  public static Promises of(Delivery settings) {
    return new Promises(settings.has(Delivery.DELTA) ? Delivery.DEFAULTS : settings);
  }

  /** Returns the levels that its decoded peaks must stay under, lowest first. */
  public List<PeakGoal> peakLimits() {
    return Stream.of(delivery.get(Delivery.CEILING).asGoal(), delivery.peakOfEachFile())
        .filter(Objects::nonNull)
        // Comparator's own factories make lambdas that the launcher's class archive cannot hold.
        .sorted((a, b) -> Double.compare(a.decibels(), b.decibels()))
        .toList();
  }

  /** Whether a lossy file has a level or a peak to keep once it is decoded. */
  public boolean holdDecoded() {
    return delivery.has(Delivery.LOUDNESS) || !peakLimits().isEmpty();
  }

  /**
   * Whether the gain itself makes room for a codec's overs. The loudest may not be clipped more.
   */
  public boolean setPeak() {
    return delivery.peakOfEachFile() != null || (delivery.isLoudest() && !peakLimits().isEmpty());
  }

  /** Stems get no gain before their codec, as their sum is not decoded. */
  public CodecGoal codecGoal(Decision decision) {
    // Where no more may be taken from a peak, the gain itself makes room for the codec's overs.
    boolean spared = decision.gains().cap() == Gains.Cap.REDUCTION && !peakLimits().isEmpty();
    boolean aims = delivery.has(Delivery.LOUDNESS) && !delivery.has(Delivery.STEMS) && !spared;
    PeakGoal ceiling = peakLimits().stream().findFirst().orElse(null);
    boolean setsPeak = spared || (setPeak() && !delivery.capsPeak());
    return new CodecGoal(aims ? decision : decision.at(null), ceiling, setsPeak, true);
  }
}
