package clipit.cli;

import clipit.batch.Batch;
import clipit.batch.FoundInput;
import clipit.batch.Outcome;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Tells on standard error how each file ended, with a progress bar below on a terminal. */
final class Narrator<T> implements Batch.Listener<T>, AutoCloseable {
  private final Console console;
  private final boolean quiet;
  private final boolean verbose;
  private final @Nullable Function<T, String> describer;
  private final @Nullable Progress progress;

  /** Without a describer, a file that went well gets no line. */
  Narrator(
      List<FoundInput> inputs,
      Arguments arguments,
      Console console,
      @Nullable Function<T, String> describer) {
    this.console = console;
    this.describer = describer;
    quiet = arguments.has(InputOptions.QUIET);
    verbose = arguments.has(InputOptions.VERBOSE);
    progress =
        !quiet && console.isTerminal(Console.STDERR) ? new Progress(inputs, console.err()) : null;
  }

  @Override
  public void progressed(int file, double share) {
    if (progress != null) {
      progress.set(file, share);
    }
  }

  @Override
  public synchronized void finished(int file, Outcome<T> outcome) {
    if (progress == null) {
      tell(outcome);
    } else {
      progress.finish(file);
      progress.above(() -> tell(outcome));
    }
  }

  private void tell(Outcome<T> unadvised) {
    Outcome<T> outcome = unadvised.reworded(Advice::addTo);
    String cause = outcome.cause() == null ? "" : outcome.cause().text();
    String input = outcome.input().equals("-") ? "standard input" : outcome.input();
    T result = outcome.result();
    if (outcome.status() == Outcome.Status.FAILED) {
      console.complain(input + ": " + cause);
    } else if (outcome.status() == Outcome.Status.LEFT_OUT) {
      console.complain(input + ": warning: left out: " + cause);
    } else if ((outcome.status() == Outcome.Status.SKIPPED && !quiet)
        || (outcome.status() == Outcome.Status.UP_TO_DATE && verbose)) {
      console.say(input + " -> " + outcome.output() + ": skipped, as " + cause);
    } else if (result != null) {
      for (String warning : outcome.warningLines()) {
        console.complain(input + ": warning: " + warning);
      }
      if (describer != null && !quiet) {
        String output = outcome.output().equals("-") ? "standard output" : outcome.output();
        console.say(
            input + (output.isEmpty() ? "" : " -> " + output) + ": " + describer.apply(result));
      }
    }
  }

  @Override
  public void close() {
    if (progress != null) {
      progress.close();
    }
  }
}
