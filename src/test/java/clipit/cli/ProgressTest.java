package clipit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import clipit.batch.find.FoundInput;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressTest {
  @Test
  @Timeout(60)
  void barCountsFilesBySizeStaysBelowTheLinesAndIsErased() throws Exception {
    Shell shell = new Shell().write("small", new byte[1000]).write("large", new byte[3000]);
    List<FoundInput> inputs =
        Stream.of("small", "large").map(name -> FoundInput.of(shell.path(name))).toList();
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    PrintStream terminal = new PrintStream(screen, true, UTF_8);
    Progress progress =
        new Progress(inputs, terminal, System.nanoTime() - Duration.ofSeconds(1).toNanos());
    progress.finish(0);
    while (!screen.toString(UTF_8).contains("25%")) {
      Thread.sleep(10);
    }
    progress.above(() -> terminal.println("a line"));
    progress.close();
    assertThat(screen.toString(UTF_8))
        .containsSubsequence(
            "1/2 files 25% [==", "left", "\r" + " ".repeat(50), " \ra line", "25% [==")
        .endsWith(" ".repeat(50) + "\r")
        .doesNotContain("/1000", "\033");
  }
}
