package clipit.batch;

import clipit.io.FileKind;
import clipit.io.Target;
import clipit.key.SettingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Gives each input its output, and refuses a plan that would lose a file. The whole batch is
 * checked before it is cut to a shard, so every shard refuses the same mistakes.
 */
public final class Planner {
  private Planner() {}

  public static List<Job> single(FoundInput input, Target target) {
    List<Job> jobs = List.of(new Job(input, target, false));
    refuseOverwritingInputs(jobs);
    return jobs;
  }

  /** Mirrors the inputs under a folder. Those of a kind that cannot be written become WAV. */
  public static List<Job> into(List<FoundInput> inputs, Path folder, boolean replace, Shard shard) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new SettingException(folder + " is a file; a batch needs a folder for its output");
    }
    boolean ignoresCase = FileIdentity.ignoresCase(folder);
    Map<Object, Path> sources = new HashMap<>();
    List<Job> all = new ArrayList<>();
    List<Job> mine = new ArrayList<>();
    for (FoundInput input : inputs) {
      Path source = Objects.requireNonNull(input.source().path());
      FileKind named = FileKind.byName(input.relative());
      FileKind kind = named != null && named.isWritable() ? named : FileKind.WAV;
      Path relative = kind == named ? input.relative() : asWav(input.relative(), named != null);
      Path output = folder.resolve(relative);
      Path rival =
          sources.putIfAbsent(ignoresCase ? FileIdentity.folded(relative) : relative, source);
      if (rival == null) {
        all.add(new Job(input, new Target(output, null, kind, replace), true));
        if (shard.holds(relative)) {
          mine.add(all.get(all.size() - 1));
        }
      } else if (!FileIdentity.realPath(rival).equals(FileIdentity.realPath(source))) {
        throw new SettingException(
            rival
                + " and "
                + source
                + " would both be written to "
                + output
                + "; rename one, or run them separately");
      }
    }
    refuseOverwritingInputs(all);
    return mine;
  }

  /** A file that is reached by two names is processed once. */
  public static List<Job> inPlace(List<FoundInput> inputs, Shard shard) {
    Set<Path> seen = new HashSet<>();
    List<Job> jobs = new ArrayList<>();
    for (FoundInput input : inputs) {
      Path path = Objects.requireNonNull(input.source().path());
      if (Target.isSpecial(path)) {
        throw new SettingException(
            path + " is a pipe or a device, which --in-place cannot replace; name an output");
      }
      if (seen.add(FileIdentity.realPath(path)) && shard.holds(input.relative())) {
        jobs.add(new Job(input, Target.inPlace(path), false));
      }
    }
    return jobs;
  }

  private static Path asWav(Path relative, boolean hasAudioExtension) {
    String name = String.valueOf(relative.getFileName());
    return relative.resolveSibling(
        (hasAudioExtension ? name.substring(0, name.lastIndexOf('.')) : name) + ".wav");
  }

  private static void refuseOverwritingInputs(List<Job> jobs) {
    Map<Object, String> inputs = new HashMap<>();
    for (Job job : jobs) {
      Object identity = FileIdentity.of(job.input().source().path());
      if (identity != null) {
        inputs.put(identity, job.input().source().name());
      }
    }
    for (Job job : jobs) {
      String input = inputs.get(FileIdentity.of(job.target().path()));
      if (input != null) {
        throw new SettingException(
            "writing "
                + job.target().name()
                + " would replace the input "
                + input
                + "; use --in-place for that, or another output");
      }
    }
  }
}
