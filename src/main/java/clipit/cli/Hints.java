package clipit.cli;

import clipit.chain.ChainSpec;
import clipit.level.Gains;
import clipit.level.LevelGoals;
import clipit.level.LoudnessGoal;
import clipit.meter.Limit;
import clipit.meter.Measure;
import clipit.meter.Measures;
import clipit.render.RenderResult;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryTarget;
import clipit.render.settings.Promises;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Advice that is no warning. A hint's words hold no figures, so that a batch gives each once. */
final class Hints {
  /** One steady voice has a loudness range of about 3 to 6 LU. */
  private static final double UNEVEN_LU = 8;

  private static final double ONE_SIDED_DB = 12;
  private static final double UNRELATED = 0.2;

  /** Hiss has far less of its power at the lowest frequencies. */
  private static final double RUMBLE_SHARE = 0.25;

  private static final double WORKING_DB = 1;
  private static final double OFFSET = 0.005;
  private static final double SHORTEST_HEAD_SECONDS = 0.5;
  private static final double SHORTEST_TAIL_SECONDS = 1;

  private Hints() {}

  static List<String> ofRun(RenderResult result, Delivery delivery, ChainSpec chain) {
    List<String> hints = new ArrayList<>();
    boolean converts = result.kind() != result.inputKind() || !delivery.describe().isEmpty();
    if (chain.isImplied()
        && converts
        && !delivery.has(Delivery.PUSH)
        && !delivery.has(Delivery.WET)
        && result.gains().relativeDb() == null) {
      hints.add(
          "with no chain given, a soft tanh clip is applied; add --chain none to only convert");
    }
    if (wouldGainByPush(result, delivery, chain)) {
      hints.add(
          "the ceiling is doing the work; --preset master --push reaches a loudness more cleanly");
    }
    if (result.ceilingReductionDb() > WORKING_DB
        && result.gains().use() == Gains.Use.NONE
        && (delivery.has(Delivery.DISTORTION) || !chain.files().isEmpty())) {
      hints.add("the chain raises the level into the ceiling; --loudness match keeps it as it was");
    }
    if (result.pushedClipping()) {
      hints.add(
          "an input is clipped already; --declip auto restores its peaks before the push, and"
              + " leaves clean inputs alone");
    }
    if (chain.isOverriddenInSeveral()) {
      hints.add(
          "--drive and --mix set every stage alike; --distortion drives the whole chain, and --wet"
              + " blends it");
    }
    Measures output = result.output();
    if (output != null) {
      hints.addAll(ofLevels(output, Promises.of(delivery).delivery()));
    }
    return hints;
  }

  private static boolean wouldGainByPush(RenderResult result, Delivery delivery, ChainSpec chain) {
    return result.gains().use() == Gains.Use.LOUDNESS
        && result.ceilingReductionDb() > WORKING_DB
        && result.ceilingReductionDb() <= RenderResult.OVERWORKED_DB
        && !delivery.has(Delivery.STEMS)
        && !chain.endsInPerceptual()
        && !delivery.has(Delivery.MAX_REDUCTION)
        && result.gains().relativeDb() == null;
  }

  /** Returns the hints on how a file fits the target, if there is one. */
  static List<String> ofLevels(Measures file, Delivery delivery) {
    List<String> hints = new ArrayList<>();
    DeliveryTarget target = delivery.find(Delivery.TARGET);
    Measures.Details details = Objects.requireNonNull(file.details());
    LoudnessGoal goal = delivery.find(Delivery.LOUDNESS);
    Double lufs =
        !delivery.isAlbum()
            ? Double.valueOf(file.get(Measure.LOUDNESS))
            : goal == null ? null : goal.level();
    if (target == DeliveryTarget.STREAMING
        && lufs != null
        && (!delivery.has(Delivery.CEILING) || delivery.isImplied(Delivery.CEILING))
        && lufs > -14 + LevelGoals.TOLERANCE_DB
        && file.get(Measure.TRUE_PEAK) > -2) {
      hints.add("for music that is louder than -14 LUFS, Spotify advises --ceiling -2dBTP");
    }
    if (target == DeliveryTarget.PODCAST || target == DeliveryTarget.ACX) {
      addForSpeech(file, details, delivery, hints);
    }
    if (target != null
        && Math.abs(file.get(Measure.DC_OFFSET)) > OFFSET
        && !delivery.has(Delivery.HIGHPASS)) {
      hints.add(
          "an offset rises with the level, and takes room from the peaks; --highpass 20 takes it"
              + " out");
    }
    if (target == DeliveryTarget.ACX) {
      addForBook(file, details, delivery, hints);
    }
    return hints;
  }

  private static void addForSpeech(
      Measures file, Measures.Details details, Delivery delivery, List<String> hints) {
    if (file.get(Measure.RANGE) > UNEVEN_LU && !delivery.has(Delivery.LEVEL_SPEECH)) {
      hints.add("the level is uneven for speech; --level-speech brings the voices to one loudness");
    }
    if (!delivery.has(Delivery.CHANNELS) && Math.abs(details.balanceDb()) > ONE_SIDED_DB) {
      String side = details.balanceDb() > 0 ? "left" : "right";
      hints.add("the sound is all on the " + side + "; --channels " + side + " keeps that as mono");
    } else if (!delivery.has(Delivery.CHANNELS)
        && Math.abs(file.get(Measure.CORRELATION)) < UNRELATED) {
      hints.add("left and right differ; if each voice is on one side, --channels 1 centres them");
    }
  }

  private static void addForBook(
      Measures file, Measures.Details details, Delivery delivery, List<String> hints) {
    double mostDb =
        Objects.requireNonNull(DeliveryTarget.ACX.limits().get(Limit.named("max-noise-floor")));
    if (file.get(Measure.NOISE_FLOOR) > mostDb
        && details.rumbleShare() > RUMBLE_SHARE
        && !delivery.has(Delivery.HIGHPASS)) {
      hints.add("much of the noise floor is rumble or an offset; --highpass 80 takes that out");
    }
    if ((file.get(Measure.HEAD) < SHORTEST_HEAD_SECONDS && !delivery.has(Delivery.HEAD))
        || (file.get(Measure.TAIL) < SHORTEST_TAIL_SECONDS && !delivery.has(Delivery.TAIL))) {
      hints.add("ACX asks for room tone at both ends; --head 1s --tail 3s makes it");
    }
  }
}
