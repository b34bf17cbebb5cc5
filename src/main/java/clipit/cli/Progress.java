package clipit.cli;

import clipit.batch.find.FoundInput;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar for a whole batch, in which each file counts by its size. A short run never loads it. */
final class Progress {
  private static final long SHOWN_AFTER_NANOS = 400_000_000;
  private static final int STEPS = 1000;
  private static final int WIDTH = 60;

  private final PrintStream terminal;
  private final long start;
  private final Object screen = new Object();
  private final long[] sizes;
  private final double[] shares;
  private final double total;
  private final AtomicInteger filesDone = new AtomicInteger();
  private double done;
  private @Nullable ProgressBar bar;
  private String drawn = "";
  private boolean closed;

  Progress(List<FoundInput> inputs, PrintStream terminal) {
    this(inputs, terminal, System.nanoTime());
  }

  /** The run began at the given {@link System#nanoTime}. */
  Progress(List<FoundInput> inputs, PrintStream terminal, long start) {
    this.start = start;
    this.terminal = terminal;
    sizes = inputs.stream().mapToLong(input -> 1 + sizeOf(input.source().path())).toArray();
    shares = new double[inputs.size()];
    total = (double) Arrays.stream(sizes).sum();
  }

  private static long sizeOf(@Nullable Path path) {
    try {
      return path == null ? 0 : Files.size(path);
    } catch (IOException e) {
      return 0;
    }
  }

  void finish(int file) {
    filesDone.incrementAndGet();
    set(file, 1);
  }

  synchronized void set(int file, double share) {
    // An album's files start again from nothing once it has been measured.
    double furthest = Math.max(share, shares[file]);
    done += (furthest - shares[file]) * (double) sizes[file];
    shares[file] = furthest;
    long steps = Math.round(STEPS * done / total);
    if (bar == null && steps < STEPS && System.nanoTime() - start > SHOWN_AFTER_NANOS) {
      eraseAtExit();
      bar =
          new ProgressBarBuilder()
              .setInitialMax(STEPS)
              .startsFrom(steps, Duration.ZERO)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .continuousUpdate()
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .build();
    }
    if (bar != null) {
      bar.stepTo(steps);
    }
  }

  /** The library's count of steps means nothing to a user, so it is cut out. */
  private void draw(String line) {
    synchronized (screen) {
      if (!closed) {
        String erasing = erasing();
        String files = sizes.length > 1 ? filesDone + "/" + sizes.length + " files " : "";
        String bare = line.strip().replaceFirst(" *\\d+/" + STEPS, "");
        drawn = files + bare.replaceFirst("\\((\\S+) / (\\S+)\\)", "$1 gone, $2 left");
        terminal.print(erasing + drawn);
      }
    }
  }

  /** Spaces erase the bar, as a Windows console may not know escape codes. */
  private String erasing() {
    return drawn.isEmpty() ? "" : "\r" + " ".repeat(drawn.length()) + "\r";
  }

  /** Lets lines be printed without tearing the bar. */
  void above(Runnable printing) {
    synchronized (screen) {
      terminal.print(erasing());
      printing.run();
      terminal.print(drawn);
    }
  }

  private void eraseAtExit() {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(this::erase));
    } catch (IllegalStateException alreadyExiting) {
      erase();
    }
  }

  /** This also runs on Ctrl-C, so that the prompt does not land on the bar's line. */
  private void erase() {
    synchronized (screen) {
      closed = true;
      terminal.print(erasing());
      drawn = "";
    }
  }

  synchronized void close() {
    erase();
    if (bar != null) {
      bar.close();
    }
  }
}
