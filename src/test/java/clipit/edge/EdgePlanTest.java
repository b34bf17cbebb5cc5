package clipit.edge;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.block.Layout;
import clipit.block.Series;
import clipit.io.meta.Loop;
import clipit.testing.Signals;
import clipit.testing.Streams;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EdgePlanTest {
  private static final Layout MONO = new Layout(1000, 1);
  private static final Margins MARGINS = new Margins(4, 2);

  /** Each sample of the file is its frame's number. */
  private static EdgePlan around(int frames, Loop... loops) {
    List<Ends> ends = EdgePlan.endsOf(List.of(loops), MONO, MARGINS);
    Streams.through(new Series(ends), Signals.of(frames, n -> n));
    return EdgePlan.around(ends, MONO, MARGINS);
  }

  @Test
  void wholeLoopComesAfterItsTailAndBeforeItsHead() {
    EdgePlan plan = around(3, Loop.forward(0, Long.MAX_VALUE));
    assertThat(plan.paddings)
        .extracting(padding -> padding.audio()[0])
        .containsExactly(new float[] {2, 0, 1, 2}, new float[] {0, 1});
    assertThat(IntStream.range(0, 9).mapToLong(plan::fileFrame))
        .containsExactly(-1L, -1L, -1L, -1L, 0L, 1L, 2L, -1L, -1L);
    assertThat(plan.keepsQuietEnd).isFalse();
  }

  @Test
  void ofOverlappingLoopsTheFirstCountsAndOnePastTheEndDoesNot() {
    EdgePlan plan = around(100, Loop.forward(40, 60), Loop.forward(20, 50), Loop.forward(200, 300));
    assertThat(plan.paddings).extracting(Padding::position).containsExactly(40L, 60L);
    assertThat(plan.seams()).containsExactly(40, 46, 66, 72);
    assertThat(plan.keepsQuietEnd).isTrue();
  }

  @Test
  void codecIsLeftOnlyWhatANeighbourHas() {
    EdgePlan plan = EdgePlan.between(new float[1][10], 100, new float[1][3]);
    assertThat(plan.atEnds(5)).isEqualTo(new Margins(5, 3));
    assertThat(plan.leaving(plan.atEnds(5)).paddings)
        .extracting(Padding::length)
        .containsExactly(5, 0);
  }
}
