package clipit.chain;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.cli.Shell;
import clipit.testing.Wav;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChainFileTest {
  private static final String UNTIDY =
      "# Crème; drive=9\r\n\r\n\tMODE = Tube ,\u00a0Drive = 6 dB , # warm\r\nGain, level=-1\rdc";

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true"
  })
  void isReadHoweverItWasSaved(String charset, boolean mark) throws IOException {
    Shell shell =
        new Shell().write("my.chain", ((mark ? "\ufeff" : "") + UNTIDY).getBytes(charset));
    assertThat(shell.run("a.wav b.wav -n --chain-file my.chain").succeeds().text())
        .isEqualTo(
            shell.run("a.wav b.wav -n -c mode=tube,drive=6 -c gain,level=-1;dc").succeeds().text());
  }

  @Test
  void faultIsGivenWithItsLine() throws IOException {
    new Shell()
        .write("my.chain", Wav.text("# Cr\u00e8me\ndc\n\nmix=2"))
        .run("a.wav b.wav --chain-file my.chain")
        .fails(2, "my.chain line 4", "mix");
  }

  @Test
  void missingOrOversizedFileIsAUsageError() throws IOException {
    Shell shell = new Shell().write("big.chain", Wav.text("dc #" + "x".repeat(65_533)));
    shell.run("a.wav b.wav --chain-file big.chain").fails(2, "64 KiB");
    shell.run("a.wav b.wav --chain-file no.chain").fails(2, "no.chain", "no such file");
  }
}
