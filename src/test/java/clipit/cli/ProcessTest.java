package clipit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import clipit.testing.Programs;
import clipit.testing.Wav;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What only a process of its own can show: signals, real pipes and the PATH. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs POSIX signals and a shell")
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProcessTest {
  private static final byte[] WAV = Wav.noise(400_000, 1);

  @TempDir Path folder;
  @TempDir Path bin;

  @BeforeEach
  void writeInput() throws IOException {
    Files.write(folder.resolve("a.wav"), WAV);
  }

  private List<String> files() throws IOException {
    return new Shell(FileSystems.getDefault()).tree(folder.toString());
  }

  private static Shell.Result finish(Process process) throws Exception {
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Shell.Result(process.waitFor(), new byte[0], err);
  }

  private Shell.Result withOwnPath(String arguments) throws Exception {
    ProcessBuilder builder = Programs.clipit(folder, arguments);
    builder.environment().put("PATH", bin.toString());
    return finish(builder.start());
  }

  @ParameterizedTest
  @CsvSource({"INT,130", "TERM,143"})
  void signalLeavesTheOriginalAndNoPartFile(String signal, int status) throws Exception {
    ProcessBuilder builder =
        Programs.clipit(folder, "a.wav --in-place -c " + "oversample=64;".repeat(64));
    if (signal.equals("INT")) {
      // A build that runs in the background hands down SIGINT as ignored, and a shell cannot undo
      // that.
      Programs.require("perl");
      List<String> command =
          new ArrayList<>(List.of("perl", "-e", "$SIG{INT} = 'DEFAULT'; exec @ARGV"));
      command.addAll(builder.command());
      builder.command(command);
    }
    Process process = builder.start();
    while (files().size() == 1 && process.isAlive()) {
      Thread.sleep(10);
    }
    Programs.run(folder, "sh -c", "kill -" + signal + " " + process.pid());
    assertThat(finish(process))
        .extracting(Shell.Result::status, Shell.Result::err)
        .containsExactly(status, "");
    assertThat(files()).containsExactly("a.wav");
    assertThat(folder.resolve("a.wav")).hasBinaryContent(WAV);
  }

  @Test
  void closedPipeEndsTheRunQuietly() throws Exception {
    ProcessBuilder builder = Programs.clipit(folder, "a.wav -");
    builder.environment().put("LC_ALL", "C");
    Process process = builder.start();
    assertThat(process.getInputStream().readNBytes(4)).isEqualTo(Wav.text("RIFF"));
    process.getInputStream().close();
    assertThat(finish(process))
        .extracting(Shell.Result::status, Shell.Result::err)
        .containsExactly(141, "");
  }

  @Test
  void namedPipesWorkAtBothEnds() throws Exception {
    Programs.run(folder, "mkfifo in out");
    Process process = Programs.clipit(folder, "in out --mix 0").start();
    assertThat(Programs.run(folder, "sh -c", "cat a.wav >in & cat out")).isEqualTo(WAV);
    finish(process).succeeds();
  }

  @Test
  void standardOutputThatIsAFileGetsItsSizesPutRight() throws Exception {
    Files.write(
        folder.resolve("piped.wav"), Wav.fields(WAV.clone()).putInt(4, -1).putInt(40, -1).array());
    finish(
            Programs.clipit(folder, "- - --mix 0")
                .redirectInput(folder.resolve("piped.wav").toFile())
                .redirectOutput(folder.resolve("b.wav").toFile())
                .start())
        .succeeds();
    assertThat(Wav.data(Files.readAllBytes(folder.resolve("b.wav")))).isEqualTo(Wav.data(WAV));
  }

  @Test
  void withoutFfmpegWavWorksAndTheRestNamesFormatAndFix() throws Exception {
    Files.write(folder.resolve("a.flac"), Wav.join(Wav.text("fLaC"), new byte[100]));
    Files.write(
        folder.resolve("ima.wav"),
        Wav.riff(Wav.fmt(0x11, 1, 8000, 4), Wav.chunk("data", new byte[256])));
    withOwnPath("a.flac b.wav").fails(1, "reading FLAC needs ffmpeg", "install");
    withOwnPath("ima.wav b.wav").fails(1, "IMA ADPCM");
    withOwnPath("a.wav b.aiff").fails(1, "writing AIFF needs ffmpeg");
    withOwnPath("a.wav b.wav").succeeds();
    assertThat(files()).containsExactly("a.flac", "a.wav", "b.wav", "ima.wav");
  }

  @Test
  void ffmpegThatDiesHalfwayIsAFailedFile() throws Exception {
    Files.writeString(
        bin.resolve("ffmpeg"),
        """
        #!/bin/sh
        PATH=/bin:/usr/bin
        case "$*" in
          *pipe:1) head -c 500000 a.wav ;;
          *pipe:0*) head -c 500000 >/dev/null ;;
          *) echo '  Stream #0:0: Audio: flac, 44100 Hz, stereo, s16' >&2 ;;
        esac
        exit 9
        """);
    Files.setPosixFilePermissions(
        bin.resolve("ffmpeg"), PosixFilePermissions.fromString("rwx------"));
    Files.write(folder.resolve("a.flac"), Wav.join(Wav.text("fLaC"), new byte[100]));
    withOwnPath("a.flac b.wav").fails(1, "ffmpeg failed", "exit status 9");
    withOwnPath("a.wav b.flac").fails(1, "ffmpeg failed", "exit status 9");
    assertThat(files()).containsExactly("a.flac", "a.wav");
  }
}
