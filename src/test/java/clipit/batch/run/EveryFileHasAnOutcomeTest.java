package clipit.batch.run;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.batch.find.FoundInput;
import clipit.render.play.FileContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EveryFileHasAnOutcomeTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 4, 7})
  void howeverFewThreadsStart(int allowed) throws IOException {
    AtomicInteger room = new AtomicInteger(allowed);
    AtomicIntegerArray finished = new AtomicIntegerArray(200);
    ThreadFactory scarce =
        work ->
            new Thread(work) {
              @Override
              public synchronized void start() {
                if (room.getAndDecrement() <= 0) {
                  throw new OutOfMemoryError("unable to create native thread");
                }
                super.start();
              }
            };
    new FileWorkers(scarce).run(200, 4, file -> () -> finished.incrementAndGet(file), () -> {});
    assertThat(IntStream.range(0, 200).map(finished::get)).containsOnly(1);
  }

  @Test
  void whateverIsThrownAndWherever() throws IOException {
    Batch.Work<Integer> work =
        new Batch.Work<>() {
          @Override
          public FoundInput input(int file) {
            return FoundInput.of(Path.of("" + file));
          }

          @Override
          public Batch.LastStep<Integer> start(int file, FileContext context) {
            throwIf(file % 4 == 0);
            return () -> {
              throwIf(file % 4 == 1);
              return file;
            };
          }
        };
    Batch.Listener<Integer> listener =
        new Batch.Listener<>() {
          @Override
          public void progressed(int file, double share) {}

          @Override
          public void finished(int file, Outcome<Integer> outcome) {
            throwIf(file % 4 == 2);
          }
        };
    assertThat(Batch.run(40, work, 3, listener))
        .extracting(outcome -> outcome.input() + outcome.status())
        .isEqualTo(
            IntStream.range(0, 40)
                .mapToObj(file -> file + (file % 4 < 2 ? "FAILED" : "OK"))
                .toList());
  }

  private static void throwIf(boolean wanted) {
    if (wanted) {
      throw new StackOverflowError();
    }
  }
}
