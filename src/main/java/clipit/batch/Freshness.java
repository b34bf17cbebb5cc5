package clipit.batch;

import clipit.batch.find.FileIdentity;
import clipit.batch.find.FoundInput;
import clipit.batch.plan.Job;
import clipit.batch.run.Batch;
import clipit.batch.update.Fingerprint;
import clipit.batch.update.InputPaths;
import clipit.batch.update.RecordCodec;
import clipit.batch.update.UpdateRecords;
import clipit.batch.update.UpdateRecords.Entry;
import clipit.key.StableHash;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tells the outputs that would come out the same again from those that need to be redone. */
final class Freshness {
  private final String version;
  private final JobSettings settings;
  private final @Nullable Neighbours neighbours;
  private final Map<FoundInput, String> fingerprints = new ConcurrentHashMap<>();
  private final Map<Job, Boolean> verdicts = new ConcurrentHashMap<>();
  private final Map<Path, Path> realFolders = new ConcurrentHashMap<>();
  private long album;

  Freshness(String version, JobSettings settings, @Nullable Neighbours neighbours) {
    this.version = version;
    this.settings = settings;
    this.neighbours = neighbours;
  }

  /** Makes every output depend on every one of the jobs. */
  void joinAsAlbum(List<Job> all, int threads) throws IOException {
    Batch.survey(Job.inputs(all), threads, (file, context) -> fingerprint(all.get(file).input()));
    for (Job job : all) {
      if (job.input().problem() == null) {
        album = StableHash.of(album + "\n" + own(job));
      }
    }
  }

  boolean isFresh(Job job) {
    Boolean known = verdicts.get(job);
    if (known == null) {
      // Taken before the input is processed, so that a change meanwhile shows the next time.
      boolean readable = !fingerprint(job.input()).isEmpty();
      Entry entry = readable ? UpdateRecords.read(job.recordFile()) : null;
      known =
          entry != null
              && entry.sources() == sources(job, entry.before(), entry.after())
              && !entry.output().isEmpty()
              && entry.output().equals(Fingerprint.of(job.output()));
      verdicts.put(job, known);
    }
    return known;
  }

  /**
   * Records an output that has just been written, and depends on so many neighbours on each side.
   */
  void record(Job job, int before, int after, KeptFigures figures) throws IOException {
    String output = Fingerprint.of(job.output());
    String packed = figures.result().measured() == null ? "" : RecordCodec.pack(figures);
    long sources = sources(job, before, after);
    UpdateRecords.write(
        job.recordFile(), new Entry(output, sources, before, after, pathsOf(job), packed));
  }

  private InputPaths pathsOf(Job job) {
    return InputPaths.of(
        job.input(),
        real(UpdateRecords.outputFolder(job.recordFile())),
        real(job.name().getFileSystem().getPath("")));
  }

  private Path real(Path folder) {
    return realFolders.computeIfAbsent(folder, FileIdentity::realPath);
  }

  /**
   * Lets the record of a fresh output follow folders that have moved, so that it can still be
   * pruned.
   */
  void followMoves(Job job) {
    Entry old = UpdateRecords.read(job.recordFile());
    InputPaths now = pathsOf(job);
    if (old != null && !old.input().equals(now)) {
      try {
        UpdateRecords.write(
            job.recordFile(),
            new Entry(old.output(), old.sources(), old.before(), old.after(), now, old.figures()));
      } catch (IOException readOnly) {
        // The output is up to date all the same.
        return;
      }
    }
  }

  /** Returns the input that a job's output was made from, if it exists and that was another. */
  @Nullable Path formerInput(Job job) {
    Entry old = Files.exists(job.output()) ? UpdateRecords.read(job.recordFile()) : null;
    if (old == null || old.input().equals(pathsOf(job))) {
      return null;
    }
    List<InputPaths.Place> places =
        old.input().places(UpdateRecords.outputFolder(job.recordFile()), job.name());
    Predicate<InputPaths.Place> own =
        place -> place.file().equals(job.input().root().resolve(job.input().relative()));
    return places.isEmpty() || InputPaths.meant(places, own) != null
        ? null
        : InputPaths.other(places, own).file();
  }

  /**
   * Returns the figures in a fresh output's record; null if they are fewer than the reports need.
   */
  @Nullable KeptFigures figures(Job job) {
    Entry entry = UpdateRecords.read(job.recordFile());
    KeptFigures figures =
        entry == null ? null : RecordCodec.unpack(entry.figures(), KeptFigures.class);
    return figures != null && figures.suffice(settings.shared()) ? figures : null;
  }

  private String own(Job job) {
    String format = job.target().describeFormat();
    return String.join("\n", fingerprint(job.input()), format, settings.describe(job));
  }

  private long sources(Job job, int before, int after) {
    StringBuilder text = new StringBuilder(version + "\n" + album + "\n" + own(job));
    if (neighbours != null) {
      List<FoundInput> stream = neighbours.inputs;
      long place = neighbours.placeOf(job.input());
      // One place beyond each end of the stream counts, as a track may be added there.
      long last = Math.min(stream.size(), place + after);
      for (long at = Math.max(-1, place - before); at <= last; at++) {
        boolean beyond = at < 0 || at == stream.size();
        text.append('\n').append(beyond ? "none" : fingerprint(stream.get((int) at)));
      }
    }
    return StableHash.of(text.toString());
  }

  /** Empty if there is no telling, as for a pipe. */
  private String fingerprint(FoundInput input) {
    String known = fingerprints.get(input);
    if (known == null) {
      Path path = input.source().path();
      known = path == null || !Files.isRegularFile(path) ? "" : Fingerprint.of(path);
      fingerprints.put(input, known);
    }
    return known;
  }
}
