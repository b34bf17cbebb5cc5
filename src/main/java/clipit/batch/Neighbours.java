package clipit.batch;

import clipit.batch.find.FoundInput;
import clipit.batch.plan.Job;
import clipit.block.Layout;
import clipit.edge.EdgePlan;
import clipit.edge.Ends;
import clipit.edge.Margins;
import clipit.edge.Seam;
import clipit.io.file.Cleanup;
import clipit.io.file.Spool;
import clipit.io.meta.Timebase;
import clipit.notice.Warnings;
import clipit.render.Passes;
import clipit.render.path.BatchContext;
import clipit.render.path.RateConversion;
import clipit.render.path.SignalPath;
import clipit.render.play.FileContext;
import clipit.render.play.Playback;
import clipit.render.play.ThreadBudget;
import clipit.render.settings.Delivery;
import java.io.Closeable;
import java.io.IOException;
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
  final List<FoundInput> inputs = new ArrayList<>();
  private final Map<FoundInput, Integer> places = new HashMap<>();
  private final Map<List<Integer>, Stored> stored = new ConcurrentHashMap<>();
  private final Spool spool = new Spool(Cleanup.temporaryFolder());

  /** Where a file's head and tail are in the spool. The layout is null if it failed. */
  private record Stored(
      @Nullable Layout layout,
      int channels,
      @Nullable IOException failure,
      long frames,
      long offset,
      int head,
      int tail) {}

  /**
   * What a file gets from its neighbours, and how many files before and after it were looked at for
   * that. It is not complete if one of those could not be read.
   */
  record Found(BatchContext context, int before, int after, boolean complete) {
    boolean followsAnother() {
      return context.between() != null && context.between().atEnds(1).before() > 0;
    }
  }

  Neighbours(List<Job> jobs, Delivery delivery) {
    this.delivery = delivery;
    for (Job job : jobs) {
      if (job.input().problem() == null && places.putIfAbsent(job.input(), inputs.size()) == null) {
        inputs.add(job.input());
      }
    }
  }

  int placeOf(FoundInput input) {
    return Objects.requireNonNull(places.get(input));
  }

  /** Plans the edges of a job's open input. Without a stream, it gets nothing. */
  static Found of(
      @Nullable Neighbours stream, Job job, SignalPath path, Playback playback, FileContext context)
      throws IOException {
    if (stream == null) {
      return new Found(BatchContext.NONE, 0, 0, true);
    }
    Layout layout = playback.format().layout();
    int rate = path.output().sampleRate();
    return stream.around(stream.placeOf(job.input()), layout, rate, path.margins(), context);
  }

  /** A neighbour of another rate or other channels, or one that cannot be read, is silence. */
  private Found around(int place, Layout layout, int rate, Margins wanted, FileContext context)
      throws IOException {
    ThreadBudget threads = context.threads();
    boolean converts = rate != layout.sampleRate();
    Margins margins =
        converts ? RateConversion.inputMargins(layout.sampleRate(), rate, wanted) : wanted;
    Stored own = ends(place, margins, threads);
    if (own.failure != null) {
      throw own.failure;
    }
    float[][] before = new float[own.channels][0];
    float[][] after = before;
    int first = place;
    int last = place;
    long offset = 0;
    // At a new rate, where a track's frames fall depends on the length of all before it.
    while ((converts || before[0].length < margins.before())
        && joins(--first, layout, margins, threads)) {
      Stored file = ends(first, margins, threads);
      int count = Math.min(file.tail, margins.before() - before[0].length);
      before = EdgePlan.joined(load(file, file.head + file.tail - count, count), before);
      offset += file.frames;
    }
    while (after[0].length < margins.after() && joins(++last, layout, margins, threads)) {
      Stored file = ends(last, margins, threads);
      after = EdgePlan.joined(after, load(file, 0, file.head));
    }
    boolean complete = true;
    for (int end : new int[] {first, last}) {
      if (end >= 0 && end < inputs.size() && ends(end, margins, threads).failure != null) {
        String name = inputs.get(end).source().name();
        context.warnings().add("it is not joined to " + name + ", which cannot be read");
        complete = false;
      }
    }
    Timebase timebase = new Timebase(layout.sampleRate(), rate, rate, layout.sampleRate(), offset);
    BatchContext joined =
        converts
            ? converted(own, before, after, timebase, wanted)
            : BatchContext.between(EdgePlan.between(before, own.frames, after), null);
    return new Found(joined, place - first, last - place, complete);
  }

  /** The resampler sees the neighbours at the old rate, and the chain sees them at the new one. */
  private BatchContext converted(
      Stored own, float[][] before, float[][] after, Timebase timebase, Margins wanted) {
    float[][] head = load(own, 0, own.head);
    float[][] tail = load(own, own.head, own.tail);
    head = own.head == own.frames ? EdgePlan.joined(head, after) : head;
    tail = own.tail == own.frames ? EdgePlan.joined(before, tail) : tail;
    Seam start = new Seam(0, before, head, 0, own.frames);
    Seam end = new Seam(own.frames, tail, after, 0, own.frames);
    RateConversion conversion = new RateConversion(timebase, List.of(start, end));
    long frames = timebase.position(own.frames);
    int earlier = (int) Math.min(wanted.before(), -timebase.position(-before[0].length));
    int later =
        (int) Math.min(wanted.after(), timebase.position(own.frames + after[0].length) - frames);
    float[][] leading = conversion.render(start, -earlier, earlier);
    float[][] following = conversion.render(end, frames, later);
    return BatchContext.between(EdgePlan.between(leading, frames, following), conversion);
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
    FileContext context = new FileContext(threads, new Warnings(), share -> {});
    try (Playback playback =
        new Playback(input.source(), delivery, Cleanup.temporaryFolder(), context)) {
      layout = playback.format().layout();
      ends = Passes.readEnds(playback, delivery, margins);
    } catch (IOException e) {
      return new Stored(null, 0, e, 0, 0, 0, 0);
    }
    int channels = ends.channels();
    int head = (int) Math.min(ends.length(), margins.after());
    int tail = (int) Math.min(ends.length(), margins.before());
    synchronized (spool) {
      long offset = spool.size();
      for (float[] channel : EdgePlan.joined(ends.head(head), ends.tail(tail))) {
        spool.writeFloats(spool.size(), channel);
      }
      return new Stored(layout, channels, null, ends.length(), offset, head, tail);
    }
  }

  private float[][] load(Stored file, int from, int count) {
    float[][] audio = new float[file.channels][];
    for (int channel = 0; channel < audio.length; channel++) {
      long at = file.offset + Float.BYTES * ((long) channel * (file.head + file.tail) + from);
      audio[channel] = spool.readFloats(at, count);
    }
    return audio;
  }

  @Override
  public void close() throws IOException {
    spool.close();
  }
}
