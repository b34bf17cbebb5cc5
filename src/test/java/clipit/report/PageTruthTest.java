package clipit.report;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.cli.Shell;
import clipit.testing.Material;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What the page says at a glance is true. */
class PageTruthTest {
  private static final String LISTEN = " --report r.html --listen";
  private final Shell shell = new Shell();

  @BeforeEach
  void writeTwoMixes() throws IOException {
    shell
        .write("acme/in/a.wav", Material.wav(Material.groove(1, 0.9, 1)))
        .write("acme/in/b.wav", Material.wav(Material.groove(1, 0.1, 1)));
  }

  private String page(String line) throws IOException {
    shell.run(line + LISTEN);
    return new String(shell.read("r.html"), StandardCharsets.UTF_8).replaceAll("base64,[^\"]*", "");
  }

  @Test
  void updateShowsItsFailureAndSaysWhatItCannotPlay() throws IOException {
    String update = "acme/in acme/out --drive 6 --update";
    assertThat(page(update)).contains("2 done").doesNotContain("acme", "up to date");
    shell.write("acme/in/c.wav", new byte[] {1});
    assertThat(page(update)).contains("1 failed", "cannot be played (2 here)");
  }

  @Test
  void changedMostMarksOneVariantAndNothingThatIsUnchanged() throws IOException {
    assertThat(page("acme/in same --chain none")).doesNotContain("changed most</b>");
    String page = page("acme/in tries --chain drive=3|9;drive=1|2 --variants all");
    assertThat(page)
        .containsOnlyOnce("listen</a> <b class=\"badge warning\">changed most")
        .contains("stage 1 drive=9, stage 2 drive=2");
  }

  @Test
  void rowSaysThatClippingIsHeardAndThePlayerWhatBeforeIs() throws IOException {
    assertThat(page("acme/in/a.wav a.wav --preset master --drive 20 --highpass 80 --rate 48k"))
        .contains(
            "Clipping: likely to be heard", "Before already has the output's rate and high-pass.");
  }
}
