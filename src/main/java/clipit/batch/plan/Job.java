package clipit.batch.plan;

import clipit.batch.find.FileIdentity;
import clipit.batch.find.FoundInput;
import clipit.batch.update.UpdateRecords;
import clipit.io.Target;
import clipit.io.file.AtomicFile;
import clipit.io.file.IoErrors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One input with its output.
 *
 * @param name the output's path below the output folder, which decides its shard
 * @param makesFolders whether missing folders above the output are created
 * @param variant its number among the outputs of its input, from 0
 */
public record Job(FoundInput input, Target target, Path name, boolean makesFolders, int variant) {
  public static List<FoundInput> inputs(List<Job> jobs) {
    return jobs.stream().map(Job::input).toList();
  }

  /** The output must not be standard output. */
  public Path output() {
    return Objects.requireNonNull(target.path());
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
    return input.problem() == null
        ? new Job(input.leftOut(reason), target, name, makesFolders, variant)
        : this;
  }

  public boolean replacesInput() {
    Object identity = FileIdentity.of(target.path());
    return identity != null && identity.equals(FileIdentity.of(input.source().path()));
  }

  public void makeFolders() throws IOException {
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
  public @Nullable FileTime inputTime() throws IOException {
    Path path = input.source().path();
    return path == null || !Files.isRegularFile(path) ? null : Files.getLastModifiedTime(path);
  }

  public void setOutputTime(@Nullable FileTime time) throws IOException {
    Path path = target.path();
    if (time != null && path != null && Files.isRegularFile(path)) {
      Files.setLastModifiedTime(path, time);
    }
  }

  /** Returns where an incremental build keeps its record of the output, which must be a file. */
  public Path recordFile() {
    return UpdateRecords.fileFor(output(), name);
  }

  public boolean hasRecord() {
    return Files.exists(recordFile());
  }
}
