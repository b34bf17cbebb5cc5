package clipit.cli;

import clipit.batch.find.FoundInput;
import clipit.batch.run.Batch;
import clipit.batch.run.Outcome;
import clipit.notice.Notice;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Tells on standard error how each file ended, with a progress bar below on a terminal. The hints
 * come last.
 */
final class StatusPrinter<T> implements Batch.Listener<T>, AutoCloseable {
  private final Console console;
  private final boolean quiet;
  private final boolean verbose;
  private final Describer<T> describer;
  private final Set<String> hints = new TreeSet<>();
  private final @Nullable Progress progress;
  private int columns;

  /** Tells of a file that went well. */
  interface Describer<T> {
    /** The first of the lines follows the file's name. Any hints are added to the set. */
    List<String> lines(int file, T result, Set<String> hints);
  }

  StatusPrinter(
      List<FoundInput> inputs, Arguments arguments, Console console, Describer<T> describer) {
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
      tell(file, outcome);
    } else {
      progress.finish(file);
      progress.above(() -> tell(file, outcome));
    }
  }

  private void tell(int file, Outcome<T> unadvised) {
    Outcome<T> outcome = unadvised.reworded(Advice::addTo);
    Notice cause = Objects.requireNonNullElse(outcome.cause(), Notice.of(""));
    String input = outcome.input().equals("-") ? "standard input" : outcome.input();
    T result = outcome.result();
    if (outcome.status() == Outcome.Status.FAILED) {
      say("clipit: " + input + ": " + cause.text());
      if (verbose) {
        console.trace(cause);
      }
    } else if (outcome.status() == Outcome.Status.LEFT_OUT) {
      say("clipit: " + input + ": warning: left out: " + cause.text());
    } else if ((outcome.status() == Outcome.Status.SKIPPED && !quiet)
        || (outcome.status() == Outcome.Status.UP_TO_DATE && verbose)) {
      say(input + " -> " + outcome.output() + ": skipped, as " + cause.text());
    } else if (result != null) {
      outcome.warningLines().forEach(line -> say("clipit: " + input + ": warning: " + line));
      List<String> lines = quiet ? List.of() : describer.lines(file, result, hints);
      String output = outcome.output().equals("-") ? "standard output" : outcome.output();
      for (int i = 0; i < lines.size(); i++) {
        say(
            (i > 0 ? "  " : input + (output.isEmpty() ? "" : " -> " + output) + ": ")
                + lines.get(i));
      }
    }
  }

  /** A terminal would break a long line in the middle of a word. */
  private void say(String text) {
    if (columns == 0 && text.length() > Console.FEWEST_COLUMNS) {
      columns = console.errorColumns();
    }
    String rest = text;
    while (columns > 0 && rest.length() > columns && rest.lastIndexOf(' ', columns) > 2) {
      int end = rest.lastIndexOf(' ', columns);
      console.say(rest.substring(0, end));
      rest = " " + rest.substring(end);
    }
    console.say(rest);
  }

  @Override
  public void close() {
    if (progress != null) {
      progress.close();
    }
    hints.forEach(hint -> say("clipit: hint: " + hint));
  }
}
