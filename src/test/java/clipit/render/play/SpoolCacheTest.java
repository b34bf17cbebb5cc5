package clipit.render.play;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.block.Block;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.FrameSource;
import clipit.io.sample.FrameSpool;
import clipit.io.sample.Speakers;
import clipit.stage.Gain;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpoolCacheTest {
  private static final AudioFormat FORMAT =
      new AudioFormat(48_000, 1, Encoding.FLOAT_32, 32, Speakers.ofMask(4, 1));

  @TempDir Path folder;
  private int reads;

  /** One frame, whose sample is 1. */
  private Signal input() {
    reads++;
    return Signal.of(
        new FrameSource() {
          @Override
          public AudioFormat format() {
            return FORMAT;
          }

          @Override
          public long length() {
            return 1;
          }

          @Override
          public void read(Block block, long index, int frames) {
            block.begin(index, 1, true);
          }

          @Override
          public void decode(Block block) {
            block.samples()[0][0] = 1;
          }
        },
        FORMAT);
  }

  private static float pull(SpoolCache cache, Step... steps) throws IOException {
    float[] heard = new float[1];
    Signal signal = cache.open(List.of(steps)).then(block -> heard[0] = block.samples()[0][0]);
    new StreamPass(signal, new ThreadBudget(0)).run(frames -> {});
    return heard[0];
  }

  private static Step times(double factor) {
    return new Times(factor);
  }

  private record Times(double factor) implements Step {
    @Override
    public Signal apply(Signal input) {
      return input.then(Gain.of(factor));
    }
  }

  @Test
  void spoolIsReplayedOnlyForEqualStepsBeforeIt() throws IOException {
    try (SpoolCache cache = new SpoolCache(this::input, of -> new FrameSpool(of, folder))) {
      assertThat(pull(cache, times(2), times(3), Step.SPOOL, times(5))).isEqualTo(30);
      assertThat(pull(cache, times(2), times(3), Step.SPOOL, times(7))).isEqualTo(42);
      assertThat(reads).isOne();
      assertThat(pull(cache, times(2), times(4), Step.SPOOL, times(7))).isEqualTo(56);
      assertThat(pull(cache, times(2))).isEqualTo(2);
      assertThat(reads).isEqualTo(3);
    }
  }

  @Test
  void earlierSpoolOutlastsTheOnesAfterIt() throws IOException {
    try (SpoolCache cache = new SpoolCache(this::input, of -> new FrameSpool(of, folder))) {
      for (int factor = 2; factor < 5; factor++) {
        assertThat(pull(cache, Step.SPOOL, times(factor), Step.SPOOL)).isEqualTo(factor);
      }
      assertThat(reads).isOne();
    }
  }
}
