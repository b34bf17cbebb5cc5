package clipit.raw;

import clipit.block.Block;
import clipit.block.OrderedProcessor;
import clipit.block.Processor;
import clipit.meter.Profile.Span;
import org.jspecify.annotations.Nullable;

/**
 * Where a file's output starts and ends. What lies outside the file is room tone, or else silence.
 *
 * @param kept it may reach beyond either end
 * @param sound this stays bit for bit
 * @param own the file's own audio, beyond which quiet is made
 * @param frames the length of the file
 */
public record Cut(Span kept, Span sound, Span own, long frames, @Nullable RoomTone tone) {
  private static final double FADE_IN_SECONDS = 0.005;
  private static final double FADE_OUT_SECONDS = 0.02;

  /** A length of quiet that is null is the usual one, as far as the file has that. */
  public static Cut around(
      Span sound, @Nullable Double head, @Nullable Double tail, long frames, int rate) {
    long start = sound.start() - Math.round(rate * (head == null ? FADE_IN_SECONDS : head));
    long end =
        Math.min(frames, sound.end()) + Math.round(rate * (tail == null ? FADE_OUT_SECONDS : tail));
    start = head == null ? Math.max(0, start) : start;
    end = Math.max(start, tail == null ? Math.min(frames, end) : end);
    return new Cut(new Span(start, end), sound, new Span(0, frames), frames, null);
  }

  public long length() {
    return kept.length();
  }

  public Cut with(RoomTone made, Span beyond) {
    return new Cut(kept, sound, beyond, frames, made);
  }

  /** Returns the processor that keeps only those frames of the file that stay, for one pass. */
  Processor ofFile(int rate) {
    return OrderedProcessor.of(
        (block, first) -> {
          long from = Math.max(first, kept.start());
          int count = (int) Math.max(0, Math.min(first + block.frames(), kept.end()) - from);
          if (count > 0 && from > first) {
            Block.copy(block.samples(), (int) (from - first), block.samples(), 0, count);
          }
          block.setFrames(count);
          shapeQuiet(block, from, rate);
        });
  }

  /** Fills in or fades what lies outside the sound, in a block that starts at that frame. */
  void shapeQuiet(Block block, long first, int rate) {
    long end = Math.min(frames, sound.end());
    boolean allSound = first >= sound.start() && first + block.frames() <= end;
    for (int channel = 0; !allSound && channel < block.channels(); channel++) {
      float[] samples = block.samples()[channel];
      for (int i = 0; i < block.frames(); i++) {
        if (first + i < sound.start() || first + i >= end) {
          samples[i] = quiet(channel, first + i, samples[i], rate);
        }
      }
    }
  }

  /** A new end fades, and the file's own quiet fades into what is made beyond it. */
  private float quiet(int channel, long frame, float sample, int rate) {
    boolean atHead = frame < sound.start();
    long longest = Math.round(rate * (atHead ? FADE_IN_SECONDS : FADE_OUT_SECONDS));
    long added = atHead ? own.start() - kept.start() : kept.end() - own.end();
    long inside = atHead ? frame - own.start() : own.end() - 1 - frame;
    long room = atHead ? sound.start() - own.start() : own.end() - sound.end();
    float share = inside < 0 ? 0 : added <= 0 ? 1 : Fades.rise(inside, Math.min(longest, room));
    float mixed = share == 0 ? 0 : (float) Math.sqrt(share) * sample;
    if (share < 1 && tone != null) {
      mixed += (float) Math.sqrt(1 - share) * tone.at(channel, frame);
    }
    return added == 0 ? mixed : mixed * Fades.rise(inside + added, Math.min(longest, room + added));
  }
}
