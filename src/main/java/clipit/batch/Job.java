package clipit.batch;

import clipit.io.Target;
import clipit.io.file.AtomicFile;
import clipit.io.file.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One input with its output.
 *
 * @param name the output's path below the output folder, which decides its shard
 * @param makesFolders whether missing folders above the output are created
 */
public record Job(FoundInput input, Target target, Path name, boolean makesFolders) {

  public static List<FoundInput> inputs(List<Job> jobs) {
    List<FoundInput> inputs = new ArrayList<>();
    for (Job job : jobs) {
      inputs.add(job.input());
    }
    return inputs;
  }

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
    return input.obstacle() == null
        ? new Job(input.leftOut(reason), target, name, makesFolders)
        : this;
  }

  boolean replacesInput() {
    Object identity = FileIdentity.of(target.path());
    return identity != null && identity.equals(FileIdentity.of(input.source().path()));
  }

  void makeFolders() throws IOException {
    Path output = target.path();
    if (makesFolders && output != null) {
      try {
        AtomicFile.createFoldersFor(output);
      } catch (IOException e) {
        throw IoErrors.writing(target.name(), output, e);
      }
    }
  }

  /** Null for a pipe. */
  @Nullable FileTime inputTime() throws IOException {
    Path path = input.source().path();
    return path == null || !Files.isRegularFile(path) ? null : Files.getLastModifiedTime(path);
  }

  void setOutputTime(@Nullable FileTime time) throws IOException {
    Path path = target.path();
    if (time != null && path != null && Files.isRegularFile(path)) {
      Files.setLastModifiedTime(path, time);
    }
  }
}
