package clipit.batch;

import clipit.io.Target;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/**
 * One input with its output.
 *
 * @param makesFolders whether missing folders above the output are created
 */
public record Job(FoundInput input, Target target, boolean makesFolders) {

  /** Whether a file that may not be replaced already has the output's name. */
  public boolean isBlocked() {
    Path path = target.path();
    return path != null
        && !target.replace()
        && Files.exists(path, LinkOption.NOFOLLOW_LINKS)
        && !Target.isSpecial(path);
  }

  /** This job as one whose input is only named. An earlier reason for that stands. */
  Job leftOut(String reason) {
    return input.obstacle() == null ? new Job(input.leftOut(reason), target, makesFolders) : this;
  }
}
