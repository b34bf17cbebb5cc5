package clipit.batch;

import clipit.batch.plan.Job;
import clipit.edge.Edges;
import clipit.io.FileKind;
import clipit.io.Target;
import clipit.io.file.Spool;
import clipit.level.AlbumGain;
import clipit.level.CodecGoal;
import clipit.level.Decision;
import clipit.notice.Remedy;
import clipit.notice.Warnings;
import clipit.render.Passes;
import clipit.render.Render;
import clipit.render.TargetGate;
import clipit.render.UncommittedOutput;
import clipit.render.group.Programme;
import clipit.render.group.Stems;
import clipit.render.path.BatchContext;
import clipit.render.path.SignalPath;
import clipit.render.play.FileContext;
import clipit.render.play.Playback;
import clipit.render.settings.Delivery;
import clipit.render.settings.DeliveryTarget;
import clipit.render.settings.Promises;
import clipit.render.settings.RenderOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Jobs that depend on each other, as an album or a gapless stream; or else all of a batch's. */
final class JobGroup implements Closeable {
  private final List<Job> jobs;
  private final JobSettings settings;
  private final int threads;
  final boolean isAlbum;
  private final @Nullable Neighbours neighbours;
  final @Nullable Freshness freshness;
  private final BatchContext.Restored restored;
  private final Warnings albumWarnings = new Warnings();
  private Map<Integer, Throwable> unmeasured = Map.of();
  private @Nullable IOException failure;
  private BatchContext.@Nullable Whole whole;
  private @Nullable AlbumGain albumGains;
  private final IdentityHashMap<Job, Integer> numbers = new IdentityHashMap<>();

  /** An output that has no name yet, with what it got from its neighbours. */
  record Rendered(UncommittedOutput output, Neighbours.Found found) {}

  /** The version is null unless the build is incremental. */
  JobGroup(List<Job> jobs, JobSettings settings, @Nullable String version, int threads)
      throws IOException {
    this.jobs = jobs;
    this.settings = settings;
    this.threads = threads;
    restored =
        new BatchContext.Restored(
            new ConcurrentHashMap<>(), new Spool(jobs.get(0).target().spoolFolder()));
    Delivery delivery = settings.shared().delivery();
    isAlbum = delivery.has(Delivery.STEMS) || (jobs.size() > 1 && delivery.isAlbum());
    neighbours =
        jobs.size() > 1 && delivery.get(Delivery.EDGES) == Edges.GAPLESS
            ? new Neighbours(jobs, delivery)
            : null;
    freshness = version == null ? null : new Freshness(version, settings, neighbours);
    if (freshness != null && isAlbum) {
      freshness.joinAsAlbum(jobs, threads);
    }
  }

  boolean isJoined() {
    return isAlbum || neighbours != null;
  }

  /** If that fails, so does each of its tracks, but no other album. */
  void measureAlbum(ObjDoubleConsumer<Job> progress) throws InterruptedIOException {
    try {
      measure(new Album(jobs, settings, neighbours, restored, threads, progress));
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException e) {
      failure = e;
    }
  }

  private void measure(Album tracks) throws IOException {
    Delivery delivery = settings.delivery(jobs.get(0));
    Programme programme = delivery.has(Delivery.STEMS) ? new Stems(tracks) : tracks;
    if (programme instanceof Stems stems) {
      whole = Passes.survey(stems);
      tracks.share(whole);
    }
    Decision decision = Passes.findGain(programme, delivery.levels(), albumWarnings);
    boolean lossy = false;
    for (Job job : jobs) {
      numbers.put(job, numbers.size());
      lossy |= job.target().codec() != null || job.target().kind() == FileKind.VIDEO;
    }
    CodecGoal goal = Promises.of(delivery).codecGoal(decision);
    albumGains = lossy ? Passes.shareCodecGain(programme, goal) : AlbumGain.of(goal);
    double miss = albumGains.conclude(albumWarnings);
    if (decision.level() != null) {
      TargetGate.checkWhole(delivery, decision.level() - miss, albumWarnings);
    }
    unmeasured = tracks.failures;
  }

  /** A file with the misfit's number of channels is warned of that. */
  Rendered render(Job job, int misfit, FileContext context) throws IOException {
    RenderOptions options = settings.options(job);
    int number = numbers.getOrDefault(job, 0);
    Throwable cause = failure != null ? failure : unmeasured.get(number);
    if (cause != null) {
      throw cause instanceof IOException io ? io : new IOException(cause.getMessage(), cause);
    }
    try (Playback playback = Album.open(job, options, context)) {
      job.makeFolders();
      Warnings warnings = context.warnings();
      String owner = options.delivery().has(Delivery.STEMS) ? "the stems: " : "the album: ";
      albumWarnings
          .all()
          .forEach(warning -> warnings.add(owner + warning.text(), warning.remedy()));
      if (playback.format().channels() == misfit) {
        warnings.add(DeliveryTarget.MIXED, Remedy.ALL_MONO);
      }
      SignalPath path = SignalPath.of(playback, job.target(), options);
      Neighbours.Found found = Neighbours.of(neighbours, job, path, playback, context);
      Target target =
          freshness != null && job.hasRecord() ? job.target().replacing() : job.target();
      BatchContext batch =
          found.context().on(albumGains, number, whole, numbers.containsKey(job) ? restored : null);
      return new Rendered(Render.run(playback, target, path, batch), found);
    }
  }

  /** An output that was made without one of its album or its neighbours is redone next time. */
  void record(Job job, Neighbours.Found found, KeptFigures figures) throws IOException {
    if (freshness != null && unmeasured.isEmpty() && found.complete()) {
      freshness.record(job, found.before(), found.after(), figures);
    }
  }

  @Override
  public void close() throws IOException {
    try (neighbours) {
      restored.spool().close();
    }
  }
}
