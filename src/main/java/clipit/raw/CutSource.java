package clipit.raw;

import clipit.block.Block;
import clipit.block.Processor;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.FrameSource;
import java.io.IOException;

/**
 * Audio with new ends. What is added before and after it comes in blocks of its own, so that half a
 * minute of room tone takes no more memory than the rest.
 */
public final class CutSource implements FrameSource {
  private final FrameSource input;
  private final Cut cut;
  private final Processor inside;
  private long position;
  private long blocksAdded;
  private boolean inputEnded;

  /** What a block stands for. One that is added has no frame of the input. */
  private static final class Part {
    private long index;
    private long first;
    private boolean added;
    private boolean endsInput;
    private boolean last;
  }

  public CutSource(FrameSource input, Cut cut) {
    this.input = input;
    this.cut = cut;
    inside = cut.ofFile(input.format().sampleRate());
    position = cut.kept().start();
  }

  @Override
  public AudioFormat format() {
    return input.format();
  }

  @Override
  public long length() {
    return cut.length();
  }

  @Override
  public void read(Block block, long index, int frames) throws IOException {
    Part part = block.tool(Part.class, Part::new);
    part.index = index;
    part.first = position;
    part.added = position < 0 || inputEnded;
    if (part.added) {
      int count = (int) Math.min(frames, (inputEnded ? cut.kept().end() : 0) - position);
      position += count;
      blocksAdded++;
      block.begin(index, count, false);
    } else {
      input.read(block, index - blocksAdded, frames);
      inputEnded = block.isLast();
      position = inputEnded ? cut.frames() : position;
    }
    part.last = inputEnded && position >= cut.kept().end();
    // A pass looks at the block to see whether more will come, before it is decoded.
    part.endsInput = block.isLast();
    block.setLast(part.last);
  }

  @Override
  public void decode(Block block) throws IOException {
    Part part = block.tool(Part.class, Part::new);
    if (part.added) {
      cut.shapeQuiet(block, part.first, format().sampleRate());
    } else {
      block.setLast(part.endsInput);
      input.decode(block);
      inside.process(block);
    }
    block.begin(part.index, block.frames(), part.last);
  }
}
