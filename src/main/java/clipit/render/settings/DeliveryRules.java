package clipit.render.settings;

import clipit.chain.ChainSpec;
import clipit.edge.Edges;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.lossy.LossyCodec;
import clipit.key.Setting;
import clipit.key.SettingException;
import clipit.level.Gains;
import clipit.stage.Dither;
import java.util.List;

/** Refuses settings that contradict each other, or that fit none of the outputs. */
public final class DeliveryRules {
  private static final List<List<Setting<?>>> CONTRADICTIONS =
      List.of(
          List.of(Delivery.ALBUM, Delivery.ALBUM_PER_FOLDER),
          List.of(Delivery.STEMS, Delivery.ALBUM),
          List.of(Delivery.STEMS, Delivery.ALBUM_PER_FOLDER),
          List.of(Delivery.STEMS, Delivery.PUSH),
          List.of(Delivery.PUSH, Delivery.RELATIVE),
          List.of(Delivery.PUSH, Delivery.DISTORTION),
          List.of(Delivery.RELATIVE, Delivery.DISTORTION),
          List.of(Delivery.NORMALIZE, Delivery.LOUDNESS));

  private DeliveryRules() {}

  /** The sound of a video must stay as long as its picture. */
  public static void checkForVideo(Delivery delivery) {
    for (Setting<?> setting : List.of(Delivery.TRIM, Delivery.HEAD, Delivery.TAIL)) {
      if (delivery.has(setting)) {
        throw SettingException.naming(
            "{} would put a video's sound out of step with its picture; write an audio file",
            setting.name());
      }
    }
  }

  public static void check(Delivery delivery) {
    if (delivery.has(Delivery.PUSH) && !delivery.has(Delivery.LOUDNESS)) {
      throw SettingException.naming("{} needs a loudness to push to; add {}", "push", "loudness");
    }
    refuseContradictions(delivery);
    Edges edges = delivery.get(Delivery.EDGES);
    for (Setting<?> changesEnds :
        List.of(Delivery.TRIM, Delivery.HEAD, Delivery.TAIL, Delivery.FADE_IN, Delivery.FADE_OUT)) {
      if (delivery.has(changesEnds) && (edges == Edges.LOOP || edges == Edges.GAPLESS)) {
        throw SettingException.naming(
            "{} and {} " + edges + " contradict each other; keep one", changesEnds.name(), "edges");
      }
    }
    if (delivery.isAlbum() && !delivery.has(Delivery.STEMS) && delivery.levels().isEmpty()) {
      String album =
          (delivery.has(Delivery.ALBUM) ? Delivery.ALBUM : Delivery.ALBUM_PER_FOLDER).name();
      throw SettingException.naming(
          "{} has no gain to set; add {}, {} or {}", album, "loudness", "normalize", "relative");
    }
    for (Setting<?> cap : List.of(Delivery.MAX_GAIN, Delivery.MAX_REDUCTION)) {
      if (delivery.has(cap) && delivery.levels().use() == Gains.Use.NONE) {
        throw SettingException.naming(
            "{} has no gain to cap; add {} or {}", cap.name(), "loudness", "normalize");
      }
    }
  }

  static void checkChain(Delivery delivery, ChainSpec chain) {
    for (Setting<?> setting : List.of(Delivery.DISTORTION, Delivery.DELTA)) {
      if (delivery.has(setting) && !chain.captures().isEmpty()) {
        throw SettingException.naming(
            "{} cannot tell a capture's distortion from its tone; leave it out, and use {}",
            setting.name(),
            "drive");
      }
    }
    if (delivery.has(Delivery.DISTORTION) && !chain.hasCurve()) {
      throw SettingException.naming(
          "{} needs a curve to drive, and this chain has none; add one such as {} tape-glue",
          "distortion",
          "preset");
    }
  }

  public static void refuseContradictions(Delivery delivery) {
    for (List<Setting<?>> pair : CONTRADICTIONS) {
      if (pair.stream().allMatch(delivery::has)) {
        throw SettingException.naming(
            "{} and {} contradict each other; keep one",
            spelled(pair.get(0), delivery),
            spelled(pair.get(1), delivery));
      }
    }
  }

  private static String spelled(Setting<?> setting, Delivery delivery) {
    return setting.equals(Delivery.PUSH) && delivery.isLoudest() ? "loudness max" : setting.name();
  }

  /**
   * Returns the settings without a target's bit rate, if no output can have it. In a mixed batch,
   * each setting applies where it fits.
   */
  public static Delivery fitted(Delivery delivery, List<Target> targets) {
    if (targets.isEmpty()
        || targets.stream().anyMatch(target -> target.kind() == FileKind.VIDEO)
        || targets.stream().anyMatch(target -> target.kind() == null && target.path() == null)) {
      return delivery;
    }
    long lossy = targets.stream().filter(target -> target.codec() != null).count();
    if (lossy == 0 && delivery.has(Delivery.BITRATE) && !delivery.isImplied(Delivery.BITRATE)) {
      throw SettingException.naming(
          "{} is for lossy output; write mp3, ogg, opus or m4a, or leave it out", "bitrate");
    }
    boolean dithered = delivery.has(Delivery.DITHER) && delivery.get(Delivery.DITHER) != Dither.OFF;
    if (lossy == targets.size() && (delivery.has(Delivery.BITS) || dithered)) {
      throw SettingException.naming(
          "lossy output has no bit depth; leave {} out, or use {}",
          delivery.has(Delivery.BITS) ? "bits" : "dither",
          "bitrate");
    }
    if (delivery.has(Delivery.ID3)
        && targets.stream().noneMatch(target -> target.codec() == LossyCodec.MP3)) {
      throw SettingException.naming("{} is for MP3 output; write that, or leave it out", "id3");
    }
    return lossy == 0 ? delivery.withoutImplied(Delivery.BITRATE) : delivery;
  }
}
