package clipit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clipit.io.file.Cleanup;
import clipit.io.file.Source;
import clipit.testing.Programs;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is replaced is what was read, and keeps who may read it. */
@Tag("slow")
class ReplacedFilesTest {
  @TempDir Path folder;
  private final Shell shell = new Shell(FileSystems.getDefault());

  private String accessList() throws Exception {
    return new String(Programs.run(folder, "getfacl -n a.wav"), UTF_8);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 5_000_000})
  void accessListIsKept(int frames) throws Exception {
    Programs.require("setfacl");
    Path file = Files.write(folder.resolve("a.wav"), Wav.noise(frames, 1));
    Programs.run(folder, "setfacl -m u:4321:rw,g::-,o::- a.wav");
    String before = accessList();
    shell.run("--in-place -c gain,level=-3", file).succeeds();
    assertThat(accessList()).isEqualTo(before).contains("user:4321:rw-", "group::---");
    assertThat(shell.tree(folder.toString())).containsExactly("a.wav");
  }

  @Test
  void inputThatIsExchangedBetweenPassesFails() throws IOException {
    Path file = Files.write(folder.resolve("a.wav"), Wav.noise(1000, 1));
    Source source = Source.of(file);
    source.open().close();
    Path other = Files.write(folder.resolve("b.wav"), Wav.noise(2000, 2));
    Files.move(other, file, StandardCopyOption.REPLACE_EXISTING);
    assertThatThrownBy(source::open)
        .hasMessageContaining("it changed while it was being processed");
  }

  @Test
  void noForceDropsAnotherTrack() throws Exception {
    Programs.require("ffmpeg");
    Programs.run(folder, "ffmpeg -v error -f lavfi -i sine=d=1 -map 0 -map 0 a.m4a");
    byte[] before = Files.readAllBytes(folder.resolve("a.m4a"));
    shell
        .run("--in-place --format same --force", folder.resolve("a.m4a"))
        .fails(1, "(another audio track; a generation of lossy coding)");
    assertThat(folder.resolve("a.m4a")).hasBinaryContent(before);
  }

  @Test
  void refusalGivesEveryReason() throws IOException {
    Path file = Files.write(folder.resolve("a.wav"), Wav.without(Wav.noise(5000, 1), 400));
    shell
        .run("--in-place --channels 1 --rate 8k --trim auto", file)
        .fails(1, "(fewer channels; its ends; a lower rate; the audio is cut off");
  }

  @Test
  void stoppingAShimStopsItsChild() throws Exception {
    Programs.script(folder.resolve("shim"), "sleep 1000 &\necho $!\nwait\n");
    Process shim = Cleanup.start(new ProcessBuilder(folder.resolve("shim").toString()));
    ProcessHandle child =
        ProcessHandle.of(Long.parseLong(shim.inputReader().readLine())).orElseThrow();
    Cleanup.stop(shim);
    // A child that no one has waited for yet has no command any more.
    while (child.info().command().isPresent()) {
      Thread.sleep(10);
    }
    assertThat(shim.isAlive()).isFalse();
  }
}
