package clipit.render;

import clipit.io.AudioInput;
import clipit.io.AudioOutput;
import clipit.io.Target;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import clipit.render.path.Preparation;
import clipit.render.path.SignalPath;
import clipit.render.play.Playback;
import clipit.render.settings.DeliveryRules;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * What an input would lose if its output replaced it. A refusal gives every reason, the worst
 * first, since the advice to force it would otherwise accept losses that no one was told of.
 */
final class Losses {
  private Losses() {}

  /**
   * Refuses what no force allows, and another lossy generation, which is slow to make. Lesser
   * losses wait for {@link #refuseAny}, as some show only when the output has been written.
   */
  static void refuseEarly(Playback playback, Target target, SignalPath path) throws IOException {
    AudioInput input = playback.input();
    boolean video = AudioOutput.isVideo(target, input);
    if (video) {
      DeliveryRules.checkForVideo(path.delivery());
    }
    List<String> tracks = video ? List.of() : input.reader().otherTracks();
    boolean unasked =
        target.kind() == null
            && target.path() != null
            && !(video ? path.kind() : input.kind()).isLossless();
    if (!tracks.isEmpty() && target.replaces(playback.source())) {
      List<String> all = new ArrayList<>(tracks);
      all.addAll(known(playback, path));
      throw refusal(all, Remedy.WRITE_ELSEWHERE);
    } else if (unasked && !video && !input.isWritable()) {
      throw new RefusedException(
          "clipit cannot write this kind of " + input.kind() + ", so it cannot replace this file",
          Remedy.WRITE_ELSEWHERE);
    } else if (unasked || (!target.mayLose() && !path.kind().isLossless())) {
      throw refusal(known(playback, path), unasked ? Remedy.ENCODE_AGAIN : Remedy.ACCEPT_LOSS);
    }
  }

  /** Refuses a finished output that lacks anything, unless that is allowed. */
  static void refuseAny(Playback playback, Target target, SignalPath path) throws RefusedException {
    List<String> all = target.mayLose() ? List.of() : known(playback, path);
    if (!all.isEmpty()) {
      throw refusal(all, Remedy.ACCEPT_LOSS);
    }
  }

  private static List<String> known(Playback playback, SignalPath path) {
    List<String> all = new ArrayList<>();
    if (path.output().channels() < playback.format().channels()) {
      all.add("fewer channels");
    }
    all.addAll(Preparation.losses(path.delivery()));
    if (path.output().sampleRate() < playback.format().sampleRate()) {
      all.add("a lower rate");
    }
    if (!path.kind().isLossless()) {
      all.add("a generation of lossy coding");
    }
    all.addAll(playback.warnings().losses());
    return all;
  }

  private static RefusedException refusal(List<String> losses, Remedy remedy) {
    String start =
        remedy == Remedy.ENCODE_AGAIN ? "clipit cannot replace it unasked" : "left as it is";
    String reason = ", since replacing it would lose something (" + String.join("; ", losses) + ")";
    return new RefusedException(start + reason, remedy);
  }
}
