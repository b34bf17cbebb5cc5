package clipit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import clipit.testing.Material;
import com.google.common.jimfs.Configuration;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line as Windows gives it, on a simulation of its file system. */
class WindowsTest {
  private static final byte[] WAV = Material.wav(Material.groove(0.05, 0.5, 1));
  private final Shell shell =
      new Shell(
          Configuration.windows().toBuilder().setAttributeViews("basic", "dos", "acl").build());

  private void write(String... names) throws IOException {
    for (String name : names) {
      shell.write(name, WAV);
    }
  }

  /** The first four are from Microsoft's description of how its C library splits a line. */
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '`',
      textBlock =
          """
          "a b c" d e => a b c|d|e
          a\\\\\\b d"e f"g h => a\\\\\\b|de fg|h
          a\\\\\\"b c d => a\\"b|c|d
          a\\\\\\\\"b c" d e => a\\\\b c|d|e
          "My Sounds\\" -o "out dir\\" -q => My Sounds\\|-o|out dir\\|-q
          "My Sounds\\\\"   -q => My Sounds\\|-q
          --title "the 12\\" mix" -q => --title|the 12" mix|-q
          "say \\"hi\\" now" "" x => say "hi" now||x
          "a ""b"" c" 日本語.wav => a "b" c|日本語.wav
          """)
  void lineIsSplitAsItWasMeant(String line, String words) {
    assertThat(String.join("|", WindowsArguments.split(line))).isEqualTo(words);
  }

  @Test
  void withoutTheLauncherSpoiledArgumentsAreRefused() {
    String[] expanded = {"gun.wav", "hit.wav", "--in-place"};
    assertThat(WindowsArguments.typed(expanded, name -> null, "clipit.jar *.wav --in-place"))
        .isEqualTo(expanded);
    assertThatThrownBy(
            () -> WindowsArguments.typed(expanded, name -> null, "clipit.jar ???.wav --in-place"))
        .hasMessageContaining("clipit.cmd");
    assertThatThrownBy(
            () -> WindowsArguments.typed(expanded, name -> null, "clipit.jar in --exclude a/**"))
        .hasMessageContaining("clipit.cmd");
  }

  @Test
  void wildcardsAreExpandedInInputsOnly() throws IOException {
    write(
        "in/one/a [1].WAV", "in/one/.hidden.wav", "in/two/b.wav", "in/two/c.wav", "in/two/d.flac");
    shell.run("in\\*\\*.wav -o out --exclude c.*").succeeds();
    assertThat(shell.tree("out")).containsExactly("a [1].WAV", "b.wav");
    shell.run("in\\t?o\\b.* single.wav").succeeds();
    assertThat(shell.read("single.wav")).isEqualTo(shell.read("out/b.wav"));
    shell.run("in\\two\\*.wav single.wav -f").fails(2, "needs a folder");
    shell.run("analyze in\\*.mp3").fails(2, "no file matches");
  }

  @ParameterizedTest
  @ValueSource(strings = {"deep\\**", "in\\deep\\", ".\\in\\deep", "C:\\work\\in\\deep"})
  void backslashSeparatesFoldersInPatterns(String pattern) throws IOException {
    write("in/a.wav", "in/deep/b.wav");
    shell.run("in -o out.wav\\ --exclude", pattern).succeeds();
    assertThat(shell.tree("out.wav")).containsExactly("a.wav");
  }

  @ParameterizedTest
  @CsvSource({
    "list.txt,'\"C:\\take.wav\"',C:\\take.wav",
    "list.txt,'\"C:\\2024.wav\"',C:\\2024.wav",
    "list.txt,'\"b\\303\\244ss.wav\"',bäss.wav",
    "list.m3u8,file:///C:/my%20take.wav,C:\\my take.wav",
    "list.m3u8,file://C:\\take.wav,C:\\take.wav"
  })
  void listsHoldWindowsPaths(String list, String line, String file) throws IOException {
    write(file);
    shell.write(list, (line + "\r\n").getBytes(UTF_8)).run("-o out --files-from", list).succeeds();
    assertThat(shell.tree("out")).containsExactly(shell.path(file).getFileName().toString());
  }

  @Test
  void filesComeInTheOrderOfLinuxAndRecordsAreHidden() throws IOException {
    write("in/a.wav", "in/B.wav", "in/_.wav");
    assertThat(shell.report("in out --update").findValuesAsText("input"))
        .containsExactly("in\\B.wav", "in\\_.wav", "in\\a.wav");
    assertThat(Files.getAttribute(shell.path("out/.clipit"), "dos:hidden")).isEqualTo(true);
  }

  @Test
  void replacedFileKeepsItsAccessList() throws IOException {
    write("a.wav");
    Path file = shell.path("a.wav");
    List<AclEntry> list =
        List.of(
            AclEntry.newBuilder()
                .setType(AclEntryType.ALLOW)
                .setPrincipal(Files.getOwner(file))
                .setPermissions(AclEntryPermission.READ_DATA)
                .build());
    Files.setAttribute(file, "acl:acl", list);
    shell.run("a.wav --in-place --drive 6").succeeds();
    assertThat(shell.read("a.wav")).isNotEqualTo(WAV);
    assertThat(Files.getAttribute(file, "acl:acl")).isEqualTo(list);
  }

  /** A stream of java.io keeps others from renaming, as a virus scanner does. */
  @Test
  @EnabledOnOs(OS.WINDOWS)
  void fileThatIsHeldIsWaitedForAndThenNamed(@TempDir Path folder) throws IOException {
    Shell real = new Shell(folder.getFileSystem());
    Path file = Files.write(folder.resolve("a.wav"), WAV);
    try (FileChannel held = new FileInputStream(file.toFile()).getChannel()) {
      real.run("--in-place --drive 6", file).fails(1, "another program has it open");
      assertThat(file).hasBinaryContent(WAV);
      CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS)
          .execute(() -> assertThatNoException().isThrownBy(held::close));
      real.run("--in-place --drive 6", file).succeeds();
    }
    assertThat(Files.readAllBytes(file)).isNotEqualTo(WAV);
  }
}
