package clipit.cli;

import clipit.batch.find.FileIdentity;
import clipit.batch.find.Listing;
import clipit.batch.plan.Job;
import clipit.batch.plan.Shard;
import clipit.batch.update.Pruning;
import clipit.batch.update.RecordedOutputs;
import clipit.io.file.IoErrors;
import clipit.key.SettingException;
import clipit.key.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Removes the outputs of a build whose inputs are gone, and says why others stay. */
final class PruneOption {
  static final Option<String> PRUNE =
      Option.flag("--prune", "with --update: remove outputs whose input is gone");

  private final Console console;
  private final RecordedOutputs outputs;
  private final List<Pruning.Recorded> orphans = new ArrayList<>();

  /** These are the outputs that stay as there is doubt, by the reason. */
  private final Map<String, List<Path>> doubtful = new LinkedHashMap<>();

  /** The folder is null unless the run is a batch. */
  PruneOption(
      Arguments arguments,
      @Nullable Path folder,
      List<Job> planned,
      InputOptions inputs,
      Console console)
      throws IOException {
    this.console = console;
    outputs = new RecordedOutputs(folder == null ? console.path(".") : folder);
    if (!arguments.has(PRUNE)) {
      return;
    }
    if (folder == null || !arguments.has(Destinations.UPDATE)) {
      throw new SettingException(
          "--prune tidies the output folder of a build; add --update and --out-dir DIR");
    }
    boolean ignoresCase = FileIdentity.ignoresCase(folder);
    Set<Object> made = new HashSet<>();
    for (Job job : planned) {
      made.add(FileIdentity.destination(folder.resolve(job.name()), ignoresCase));
    }
    Pruning pruning =
        new Pruning(inputs.listing(), inputs.filter(), arguments.has(Destinations.FORCE));
    Shard shard = inputs.shard();
    Predicate<Path> isMade =
        name -> made.contains(FileIdentity.destination(folder.resolve(name), ignoresCase));
    for (Pruning.Recorded output : outputs.list(name -> shard.holds(name) && !isMade.test(name))) {
      Listing.Sighting input = pruning.inputOf(output);
      if (input.presence() == Listing.Presence.GONE && outputs.isUnchanged(output)) {
        orphans.add(output);
      } else if (input.presence() != Listing.Presence.PRESENT) {
        keep(output, input);
      }
    }
  }

  private void keep(Pruning.Recorded output, Listing.Sighting input) {
    String path = console.shown(input.path());
    String reason =
        switch (input.presence()) {
          case UNREADABLE -> path + " cannot be read, or is a broken link";
          case EMPTY_FOLDER ->
              path
                  + " is empty, like the place of a drive that is away; if it is meant to be, add"
                  + " --force";
          case NOT_SEARCHED -> "this run did not search " + path;
          case UNKNOWN ->
              "a record of 1.1.0 names no input; if this run has all input folders, add --force";
          default -> "it was edited since it was made";
        };
    doubtful.computeIfAbsent(reason, none -> new ArrayList<>()).add(pathOf(output));
  }

  private Path pathOf(Pruning.Recorded output) {
    return outputs.folder().resolve(output.name());
  }

  /** An output that lies beside the inputs is found as one, once its own is gone. */
  List<Job> withoutOrphansAsInputs(List<Job> planned) {
    if (orphans.isEmpty()) {
      return planned;
    }
    Set<Object> identities = new HashSet<>();
    for (Pruning.Recorded output : orphans) {
      identities.add(Objects.requireNonNullElse(FileIdentity.of(pathOf(output)), output));
    }
    return planned.stream()
        .filter(job -> !identities.contains(FileIdentity.of(job.input().source().path())))
        .toList();
  }

  /** Returns a line for each output that would go. */
  String describe() {
    tellOfDoubts();
    StringBuilder text = new StringBuilder();
    for (Pruning.Recorded output : orphans) {
      text.append(Spelling.printable(pathOf(output) + " would be removed, as its input is gone"))
          .append('\n');
    }
    return text.toString();
  }

  /** Returns the paths of those that went. */
  List<String> run(boolean quiet) throws IOException {
    List<String> removed = new ArrayList<>();
    for (Pruning.Recorded output : orphans) {
      // The batch may have taken hours.
      if (!outputs.isUnchanged(output)) {
        keep(output, new Listing.Sighting(Listing.Presence.GONE, output.name()));
        continue;
      }
      try {
        outputs.remove(output.name());
      } catch (IOException e) {
        throw new IOException("cannot remove " + pathOf(output) + ": " + IoErrors.describe(e), e);
      }
      removed.add(pathOf(output).toString());
      if (!quiet) {
        console.say(pathOf(output) + ": removed, as its input is gone");
      }
    }
    tellOfDoubts();
    return removed;
  }

  private void tellOfDoubts() {
    for (Map.Entry<String, List<Path>> kept : doubtful.entrySet()) {
      int more = kept.getValue().size() - 1;
      String outputs = kept.getValue().get(0) + (more == 0 ? "" : " and " + more + " more");
      console.complain(outputs + ": not pruned, as " + kept.getKey());
    }
  }
}
