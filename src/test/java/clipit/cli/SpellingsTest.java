package clipit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Wav;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every way of writing a command line that release 1.1.0 took, and what it refused. */
class SpellingsTest {
  private static Shell shell() throws IOException {
    Shell shell = new Shell().write("my.chain", Wav.text("gain,level=-2"));
    for (String name : List.of("a.wav", "@a.wav", "-a.wav", "list")) {
      shell.write(name, Wav.noise(500, 1));
    }
    return shell;
  }

  /** Its standard output and every file that it leaves, with the content. */
  private static String effect(String line) throws IOException {
    Shell shell = shell();
    StringBuilder effect = new StringBuilder(shell.run(line).succeeds().text());
    for (String name : shell.tree(".")) {
      effect.append(name).append(Arrays.hashCode(shell.read(name)));
    }
    return effect.toString();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.wav b.wav --DRIVE 3                       | a.wav b.wav --drive 3
          a.wav b.wav --Drive=3                       | a.wav b.wav --drive 3
          --drive 3 a.wav b.wav                       | a.wav b.wav --drive 3
          a.wav --drive +3 b.wav                      | a.wav b.wav --drive 3
          a.wav b.wav --drive −3                      | a.wav b.wav --drive=-3
          a.wav b.wav --drive -3,0 dB                 | a.wav b.wav --drive=-3
          a.wav b.wav --drive=-3 dB                   | a.wav b.wav --drive=-3
          a.wav b.wav --drive -.5                     | a.wav b.wav --drive=-0.5
          a.wav b.wav --threshold -0                  | a.wav b.wav --threshold=0
          a.wav b.wav --threshold -0.5dB              | a.wav b.wav --threshold=-0.5
          a.wav b.wav --ceiling -9 dBTP               | a.wav b.wav --ceiling=-9dBTP
          a.wav --Ceiling -9 DBTP b.wav               | a.wav b.wav --ceiling=-9dBTP
          a.wav b.wav --loudness -20 LUFS             | a.wav b.wav --loudness=-20
          a.wav b.wav --mix 50 %                      | a.wav b.wav --mix=0.5
          a.wav --Out_Dir out --KEEP_TIMES            | a.wav -o out --keep-times
          a.wav --out–dir out                         | a.wav -o out
          a.wav -oout                                 | a.wav -o out
          a.wav -o=out                                | a.wav -o out
          a.wav -fqo out                              | a.wav -o out
          a.wav b.wav -fqj2 -cdrive=3                 | a.wav b.wav --drive 3
          a.wav b.wav -c=drive=3                      | a.wav b.wav --drive 3
          a.wav b.wav --chain=drive=3                 | a.wav b.wav --drive 3
          a.wav b.wav -f -f --force                   | a.wav b.wav
          a.wav b.wav -nv                             | a.wav b.wav --dry-run
          @a.wav b.wav                                | a.wav b.wav
          -- -a.wav b.wav                             | a.wav b.wav
          a.wav -- --FORCE                            | a.wav ./--FORCE
          a.wav -- -b.wav                             | a.wav ./-b.wav
          ./list b.wav                                | a.wav b.wav
          -- list b.wav                               | a.wav b.wav
          a.wav plot                                  | a.wav ./plot
          a.wav ${b}.wav                              | a.wav ./${b}.wav
          a.wav "b".wav                               | a.wav ./"b".wav
          a.wav -o analyze                            | a.wav -o ./analyze
          -o analyze a.wav                            | a.wav -o ./analyze
          a.wav -o out --suffix -hot                  | a.wav -o out --suffix=-hot
          a.wav -o out --suffix --Force               | a.wav -o out --suffix=--Force
          a.wav -o out --suffix --                    | a.wav -o out --suffix=--
          a.wav -o out --suffix=                      | a.wav -o out
          a.wav b.wav -n -c dc --chain-file my.chain -c crush | a.wav b.wav -n -c dc;gain,level=-2;crush
          a.wav b.wav -n -c dc --preset lo-fi -c gain | a.wav b.wav -n -c dc;hold,ratio=4;crush,bits=7;dc;gain
          -qj 2 analyze a.wav                         | analyze a.wav
          --max-peak 0 analyze a.wav                  | analyze a.wav
          analyze a.wav --JSON --Max_Peak 0           | analyze --json a.wav
          help                                        | --help
          -h a.wav --bits 12                          | --help
          help plot                                   | plot --help
          -h analyze                                  | analyze --help
          -V                                          | --version
          list -V                                     | --version
          """)
  void meansTheSame(String spelled, String plain) throws IOException {
    assertThat(effect(spelled)).isEqualTo(effect(plain));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.wav b.wav --drvie 3            | did you mean --drive
          a.wav b.wav --dri=3              | did you mean --drive
          a.wav b.wav -output 3            | did you mean --output
          a.wav b.wav -force               | did you mean --force
          a.wav b.wav -x                   | unknown option
          a.wav b.wav -fx                  | unknown option
          a.wav b.wav -F                   | unknown option
          a.wav -3                         | unknown option
          a.wav b.wav --force=true         | --force takes no value
          a.wav b.wav -c                   | --chain needs a value
          a.wav b.wav --drive -f           | --drive needs a value
          a.wav b.wav --bits 16 --BITS 24  | --bits is given twice
          a.wav b.wav --bits 12            | --bits
          a.wav b.wav -c drive=1,5         | decimal comma
          a.wav b.wav --push               | add --loudness
          a.wav b.wav -c dc --drive 3      | --drive fits no stage
          a.wav b.wav --type tape          | --mode tape
          analyze a.wav --drive 3          | unknown option
          --drive 3 analyze a.wav          | unknown option
          """)
  void isRefused(String line, String words) throws IOException {
    shell().run(line).fails(2, words);
  }
}
