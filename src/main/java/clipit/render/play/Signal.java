package clipit.render.play;

import clipit.block.Block;
import clipit.block.Layout;
import clipit.block.Processor;
import clipit.block.Series;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The audio after some steps, which can be pulled once.
 *
 * @param pending what is done to each block of the source
 * @param named the named processors since the input, also those whose work the source already holds
 */
public record Signal(
    FrameSource source, AudioFormat format, Processor pending, Map<StepName<?>, Processor> named)
    implements FrameSource {
  public static Signal of(FrameSource source, AudioFormat format) {
    return new Signal(source, format, Series.of(), Map.of());
  }

  public Signal then(Processor next) {
    return new Signal(source, format, Series.of(pending, next), named);
  }

  /** A list may use each name once. */
  public <T extends Processor> Signal then(StepName<T> name, T next) {
    Map<StepName<?>, Processor> more = new HashMap<>(named);
    if (more.put(name, next) != null) {
      throw new IllegalStateException("two steps have one name");
    }
    return new Signal(source, format, Series.of(pending, next), more);
  }

  /** Returns a signal with these names, whose audio has all of their work done already. */
  public Signal from(FrameSource other, AudioFormat otherFormat) {
    return new Signal(other, otherFormat, Series.of(), named);
  }

  /** Returns the processor of a step, for what it has measured; null if there was no such step. */
  public <T extends Processor> @Nullable T find(StepName<T> name) {
    return name.type.cast(named.get(name));
  }

  public <T extends Processor> T get(StepName<T> name) {
    return Objects.requireNonNull(find(name));
  }

  public Layout layout() {
    return format.layout();
  }

  /** Pulls it to its end, on this thread and any spare ones. */
  public void pull(ThreadBudget threads) throws IOException {
    new StreamPass(this, threads).run(frames -> {});
  }

  @Override
  public long length() {
    return source.length();
  }

  @Override
  public void read(Block block, long index, int frames) throws IOException {
    source.read(block, index, frames);
  }

  @Override
  public void decode(Block block) throws IOException {
    source.decode(block);
    pending.process(block);
  }
}
