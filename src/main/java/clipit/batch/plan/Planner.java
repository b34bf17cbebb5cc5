package clipit.batch.plan;

import clipit.batch.find.FileIdentity;
import clipit.batch.find.FoundInput;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.key.SettingException;
import clipit.notice.Remedy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives each input its output, and refuses a plan that would lose a file. It plans the whole batch,
 * so every shard refuses the same mistakes.
 */
public final class Planner {
  private Planner() {}

  public static List<Job> single(FoundInput input, Target target, Naming naming) {
    Path path = target.path();
    if (path == null) {
      return List.of(
          new Job(input, target, input.relative().getFileSystem().getPath("-"), false, 0));
    }
    List<Job> jobs = new ArrayList<>();
    for (Path output : naming.changesNames() ? naming.variantsOf(path) : List.of(path)) {
      Path name = Objects.requireNonNullElse(output.getFileName(), output);
      jobs.add(new Job(input, target.at(output), name, false, jobs.size()));
    }
    return withoutOverwrittenInputs(jobs);
  }

  /** Mirrors the inputs under a folder. */
  public static List<Job> into(
      List<FoundInput> inputs, Path folder, boolean replace, Naming naming) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new SettingException(folder + " is a file; a batch needs a folder for its output");
    }
    List<Job> all = new ArrayList<>();
    for (FoundInput found : inputs) {
      FoundInput input = found.failingIfUnspellable();
      FileKind kind = naming.kindFor(input);
      List<Path> names = naming.outputsFor(input.relative(), kind);
      for (int variant = 0; variant < (input.problem() == null ? names.size() : 1); variant++) {
        Path name = names.get(variant);
        Target target = new Target(folder.resolve(name), null, kind, replace);
        all.add(new Job(input, target, name, true, variant));
      }
    }
    if (naming.changesNames() || naming.format() != null) {
      dropEarlierOutputs(all);
    }
    return withoutOverwrittenInputs(withoutRivals(all, FileIdentity.ignoresCase(folder)));
  }

  /** Outputs that were written beside their inputs are found with them the next time. */
  private static void dropEarlierOutputs(List<Job> jobs) {
    Set<Object> outputs = new HashSet<>();
    for (Job job : jobs) {
      Object output =
          job.hasRecord() && !job.replacesInput() ? FileIdentity.of(job.target().path()) : null;
      if (output != null) {
        outputs.add(output);
      }
    }
    if (!outputs.isEmpty()) {
      jobs.removeIf(job -> outputs.contains(FileIdentity.of(job.input().source().path())));
    }
  }

  /** One file that is named twice is done once, and an optional one gives way to any other. */
  private static List<Job> withoutRivals(List<Job> jobs, boolean ignoresCase) {
    Map<Object, Path> sources = new HashMap<>();
    List<@Nullable Job> settled = new ArrayList<>(jobs);
    for (boolean optional : new boolean[] {false, true}) {
      for (int i = 0; i < jobs.size(); i++) {
        Job job = jobs.get(i);
        if (job.input().optional() != optional || (optional && job.input().problem() != null)) {
          continue;
        }
        Path source = job.input().path();
        Path rival =
            sources.putIfAbsent(FileIdentity.destination(job.output(), ignoresCase), source);
        if (rival != null) {
          settled.set(i, settle(job, source, rival));
        }
      }
    }
    return settled.stream().filter(Objects::nonNull).toList();
  }

  private static @Nullable Job settle(Job job, Path source, Path rival) {
    if (FileIdentity.realPath(rival).equals(FileIdentity.realPath(source))) {
      return null;
    }
    if (job.input().optional()) {
      return job.leftOut(rival + " has the same output; rename one");
    }
    throw new SettingException(
        "%s and %s would both be written to %s; rename one, or run them separately"
            .formatted(rival, source, job.target().name()));
  }

  /** A file that is reached by two names is processed once. */
  public static List<Job> inPlace(List<FoundInput> inputs, boolean mayEncode, boolean mayLose) {
    Set<Path> seen = new HashSet<>();
    List<Job> jobs = new ArrayList<>();
    for (FoundInput input : inputs) {
      Path path = input.path();
      if (Target.isSpecial(path)) {
        throw new SettingException(
            path + " is a pipe or a device, which cannot be replaced; name an output");
      }
      Job job =
          new Job(input, Target.inPlace(path, mayEncode, mayLose), input.relative(), false, 0);
      if (input.optional()) {
        jobs.add(job.leftOut("a file of this kind is replaced only if it is named alone"));
      } else if (seen.add(FileIdentity.realPath(path))) {
        jobs.add(job);
      }
    }
    return jobs;
  }

  private static List<Job> withoutOverwrittenInputs(List<Job> jobs) {
    Map<Object, String> inputs = new HashMap<>();
    for (Job job : jobs) {
      Object identity = FileIdentity.of(job.input().source().path());
      if (identity != null) {
        inputs.put(identity, job.input().source().name());
      }
    }
    List<Job> checked = new ArrayList<>();
    for (Job job : jobs) {
      String input = inputs.get(FileIdentity.of(job.target().path()));
      String fault = "writing " + job.target().name() + " would replace the input " + input;
      if (input != null && !job.input().optional()) {
        throw new SettingException(fault, Remedy.WORK_IN_PLACE);
      }
      checked.add(input == null ? job : job.leftOut(fault));
    }
    return checked;
  }
}
