package clipit.batch;

import clipit.edge.Route;
import clipit.key.SettingException;
import clipit.level.Programme;
import clipit.render.Playback;
import clipit.render.Surroundings;
import clipit.render.Track;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** The jobs of a batch as one programme. Every pass is a batch of its own, which writes nothing. */
final class Album implements Programme {
  private static final double PASS = 0.25;

  private final List<Job> jobs;
  private final JobSettings settings;
  private final @Nullable Neighbours neighbours;
  private final int threads;
  private final ObjDoubleConsumer<Job> progress;
  private double shareDone;

  Album(
      List<Job> jobs,
      JobSettings settings,
      @Nullable Neighbours neighbours,
      int threads,
      ObjDoubleConsumer<Job> progress) {
    this.progress = progress;
    this.jobs = jobs;
    this.settings = settings;
    this.neighbours = neighbours;
    this.threads = threads;
  }

  @Override
  public int size() {
    return jobs.size();
  }

  /**
   * What is wrong with a file is told when it is written. Any other failure would skew the gain.
   */
  @Override
  public <T> List<T> each(Hearing<T> hearing) throws IOException {
    List<T> results = new ArrayList<>();
    List<Outcome<Optional<T>>> outcomes =
        Batch.survey(
            Job.inputs(jobs), threads, (file, surroundings) -> hear(file, hearing, surroundings));
    shareDone = shareAfterThisPass();
    for (int file = 0; file < jobs.size(); file++) {
      Outcome<Optional<T>> outcome = outcomes.get(file);
      Optional<T> result = outcome.result();
      if (result != null) {
        result.ifPresent(results::add);
      } else if (jobs.get(file).input().obstacle() == null) {
        throw new IOException(outcome.input() + ": " + outcome.error());
      }
    }
    return results;
  }

  /** The number of passes is not known, so each counts as a part of what is left. */
  private double shareAfterThisPass() {
    return shareDone + PASS * (1 - shareDone);
  }

  private <T> Optional<T> hear(int file, Hearing<T> hearing, Surroundings surroundings) {
    Job job = jobs.get(file);
    try (Playback playback = new Playback(job.input().source(), surroundings)) {
      Route between = Neighbours.of(neighbours, job, playback, surroundings).route();
      try (Track track = Track.unwritten(playback, job.target(), settings.options(job), between)) {
        T heard = hearing.hear(file, track);
        progress.accept(job, shareAfterThisPass());
        return Optional.of(heard);
      }
    } catch (IOException | SettingException e) {
      return Optional.empty();
    }
  }
}
