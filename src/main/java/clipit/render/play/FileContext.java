package clipit.render.play;

import clipit.notice.Warnings;
import java.util.function.DoubleConsumer;

/**
 * The threads that may work on one file, and the listeners to how that goes.
 *
 * @param progress hears a share from 0 to 1, if the length of the input is known
 */
public record FileContext(ThreadBudget threads, Warnings warnings, DoubleConsumer progress) {
  /** Returns the context of a file that is no part of a batch. */
  public static FileContext alone(int threads) {
    return new FileContext(new ThreadBudget(threads - 1), new Warnings(), share -> {});
  }
}
