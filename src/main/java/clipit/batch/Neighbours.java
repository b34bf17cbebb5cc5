package clipit.batch;

import clipit.block.Layout;
import clipit.edge.Ends;
import clipit.edge.Route;
import clipit.io.file.Cleanup;
import clipit.io.file.Spool;
import clipit.notice.Warnings;
import clipit.render.Playback;
import clipit.render.Surroundings;
import clipit.render.ThreadBudget;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The inputs of a batch as one gapless stream. The ends of each are read when they are first
 * needed, and put aside.
 */
final class Neighbours implements Closeable {
  private final List<FoundInput> inputs = new ArrayList<>();
  private final Map<FoundInput, Integer> places = new HashMap<>();
  private final Map<Integer, Stored> stored = new ConcurrentHashMap<>();
  private final Spool spool = new Spool(Cleanup.temporaryFolder());

  /** Where a file's head and tail are in the spool. The layout is null if it cannot be read. */
  private record Stored(@Nullable Layout layout, long frames, long offset, int head, int tail) {}

  /** A file's route, and how many files before and after it were looked at for that. */
  record Found(@Nullable Route route, int before, int after) {}

  Neighbours(List<Job> jobs) {
    for (Job job : jobs) {
      if (job.input().obstacle() == null
          && places.putIfAbsent(job.input(), inputs.size()) == null) {
        inputs.add(job.input());
      }
    }
  }

  List<FoundInput> inputs() {
    return inputs;
  }

  int placeOf(FoundInput input) {
    return Objects.requireNonNull(places.get(input));
  }

  /** Of a job's open input. Without a stream, it has no route. */
  static Found of(
      @Nullable Neighbours stream, Job job, Playback playback, Surroundings surroundings)
      throws IOException {
    return stream == null
        ? new Found(null, 0, 0)
        : stream.around(job.input(), playback.format().layout(), surroundings.threads());
  }

  /** A neighbour of another rate or other channels, or one that cannot be read, is silence. */
  private Found around(FoundInput input, Layout layout, ThreadBudget threads) throws IOException {
    int place = placeOf(input);
    Stored own = ends(place, threads);
    float[][] before = new float[layout.channels()][0];
    float[][] after = before;
    int first = place;
    int last = place;
    int settling = Ends.tailLength(layout);
    while (before[0].length < settling && joins(--first, layout, threads)) {
      Stored file = ends(first, threads);
      int count = Math.min(file.tail, settling - before[0].length);
      before = Route.joined(load(file, layout, file.head + file.tail - count, count), before);
    }
    while (after[0].length < Ends.HEAD && joins(++last, layout, threads)) {
      Stored file = ends(last, threads);
      after = Route.joined(after, load(file, layout, 0, file.head));
    }
    return new Found(Route.between(before, own.frames, after), place - first, last - place);
  }

  private boolean joins(int place, Layout layout, ThreadBudget threads) throws IOException {
    return place >= 0 && place < inputs.size() && layout.equals(ends(place, threads).layout);
  }

  /** Reads all ends now, as is needed before any file is replaced. */
  void prepareAll(int threads) throws IOException {
    for (Outcome<Stored> outcome :
        Batch.survey(
            inputs, threads, (place, surroundings) -> ends(place, surroundings.threads()))) {
      if (outcome.result() == null) {
        throw new IOException(outcome.input() + ": " + outcome.error());
      }
    }
  }

  private Stored ends(int place, ThreadBudget threads) throws IOException {
    synchronized (inputs.get(place)) {
      Stored known = stored.get(place);
      if (known == null) {
        known = read(inputs.get(place), threads);
        stored.put(place, known);
      }
      return known;
    }
  }

  private Stored read(FoundInput input, ThreadBudget threads) throws IOException {
    Layout layout;
    Ends ends;
    try (Playback playback =
        new Playback(input.source(), new Surroundings(threads, new Warnings(), share -> {}))) {
      layout = playback.format().layout();
      ends = new Ends(layout, 0, Long.MAX_VALUE);
      playback.play(ends, null, Playback.Then.NOTHING);
    } catch (IOException toldWhenItsTurnComes) {
      return new Stored(null, 0, 0, 0, 0);
    }
    int head = (int) Math.min(ends.length(), Ends.HEAD);
    int tail = (int) Math.min(ends.length(), Ends.tailLength(layout));
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * (head + tail) * layout.channels());
    FloatBuffer floats = bytes.asFloatBuffer();
    for (float[] channel : Route.joined(ends.head(head), ends.tail(tail))) {
      floats.put(channel);
    }
    synchronized (spool) {
      long offset = spool.size();
      spool.append(bytes);
      return new Stored(layout, ends.length(), offset, head, tail);
    }
  }

  private float[][] load(Stored file, Layout layout, int from, int count) throws IOException {
    float[][] audio = new float[layout.channels()][count];
    for (int channel = 0; channel < audio.length; channel++) {
      long at = file.offset + Float.BYTES * ((long) channel * (file.head + file.tail) + from);
      synchronized (spool) {
        ByteBuffer.wrap(spool.bytes(at, Float.BYTES * count)).asFloatBuffer().get(audio[channel]);
      }
    }
    return audio;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
