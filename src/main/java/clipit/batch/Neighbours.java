package clipit.batch;

import clipit.batch.find.FoundInput;
import clipit.batch.plan.Job;
import clipit.block.Layout;
import clipit.edge.EdgePlan;
import clipit.edge.Ends;
import clipit.edge.Margins;
import clipit.io.file.Cleanup;
import clipit.io.file.Spool;
import clipit.notice.Warnings;
import clipit.render.Delivery;
import clipit.render.FileContext;
import clipit.render.Playback;
import clipit.render.RenderOptions;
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
  private final Delivery delivery;
  private final List<FoundInput> inputs = new ArrayList<>();
  private final Map<FoundInput, Integer> places = new HashMap<>();
  private final Map<List<Integer>, Stored> stored = new ConcurrentHashMap<>();
  private final Spool spool = new Spool(Cleanup.temporaryFolder());

  /** Where a file's head and tail are in the spool. The layout is null if it failed. */
  private record Stored(
      @Nullable Layout layout,
      @Nullable IOException failure,
      long frames,
      long offset,
      int head,
      int tail) {}

  /**
   * A file's plan, and how many files before and after it were looked at for that. It is not
   * complete if one of those could not be read.
   */
  record Found(@Nullable EdgePlan plan, int before, int after, boolean complete) {}

  Neighbours(List<Job> jobs, Delivery delivery) {
    this.delivery = delivery;
    for (Job job : jobs) {
      if (job.input().problem() == null && places.putIfAbsent(job.input(), inputs.size()) == null) {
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

  /** Plans the edges of a job's open input. The plan is null if the batch is not gapless. */
  static Found of(
      @Nullable Neighbours stream,
      Job job,
      RenderOptions options,
      Playback playback,
      FileContext context)
      throws IOException {
    Layout layout = playback.format().layout();
    return stream == null
        ? new Found(null, 0, 0, true)
        : stream.around(job.input(), layout, options.margins(layout), context);
  }

  /** A neighbour of another rate or other channels, or one that cannot be read, is silence. */
  private Found around(FoundInput input, Layout layout, Margins margins, FileContext context)
      throws IOException {
    ThreadBudget threads = context.threads();
    int place = placeOf(input);
    Stored own = ends(place, margins, threads);
    if (own.failure != null) {
      throw own.failure;
    }
    float[][] before = new float[layout.channels()][0];
    float[][] after = before;
    int first = place;
    int last = place;
    int settling = margins.before();
    while (before[0].length < settling && joins(--first, layout, margins, threads)) {
      Stored file = ends(first, margins, threads);
      int count = Math.min(file.tail, settling - before[0].length);
      before = EdgePlan.joined(load(file, layout, file.head + file.tail - count, count), before);
    }
    while (after[0].length < margins.after() && joins(++last, layout, margins, threads)) {
      Stored file = ends(last, margins, threads);
      after = EdgePlan.joined(after, load(file, layout, 0, file.head));
    }
    boolean complete = true;
    for (int end : new int[] {first, last}) {
      if (end >= 0 && end < inputs.size() && ends(end, margins, threads).failure != null) {
        context
            .warnings()
            .add(
                "it is not joined to "
                    + inputs.get(end).source().name()
                    + ", which cannot be read");
        complete = false;
      }
    }
    return new Found(
        EdgePlan.between(before, own.frames, after), place - first, last - place, complete);
  }

  private boolean joins(int place, Layout layout, Margins margins, ThreadBudget threads)
      throws IOException {
    return place >= 0
        && place < inputs.size()
        && layout.equals(ends(place, margins, threads).layout);
  }

  private Stored ends(int place, Margins margins, ThreadBudget threads) throws IOException {
    synchronized (inputs.get(place)) {
      // Chains that were drawn apart may need different margins.
      List<Integer> key = List.of(place, margins.before(), margins.after());
      Stored known = stored.get(key);
      if (known == null) {
        known = read(inputs.get(place), margins, threads);
        stored.put(key, known);
      }
      return known;
    }
  }

  private Stored read(FoundInput input, Margins margins, ThreadBudget threads) throws IOException {
    Layout layout;
    Ends ends;
    try (Playback playback =
        new Playback(
            input.source(), delivery, new FileContext(threads, new Warnings(), share -> {}))) {
      layout = playback.format().layout();
      ends = new Ends(layout.channels(), margins, 0, Long.MAX_VALUE);
      playback.play(ends, null, Playback.Then.NOTHING);
    } catch (IOException e) {
      return new Stored(null, e, 0, 0, 0, 0);
    }
    int head = (int) Math.min(ends.length(), margins.after());
    int tail = (int) Math.min(ends.length(), margins.before());
    ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * (head + tail) * layout.channels());
    FloatBuffer floats = bytes.asFloatBuffer();
    for (float[] channel : EdgePlan.joined(ends.head(head), ends.tail(tail))) {
      floats.put(channel);
    }
    synchronized (spool) {
      long offset = spool.size();
      spool.append(bytes);
      return new Stored(layout, null, ends.length(), offset, head, tail);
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
