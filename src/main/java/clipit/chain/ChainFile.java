package clipit.chain;

import clipit.io.file.TextDecoding;
import clipit.key.SettingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/** Reads a chain from a file, however an editor saved it. */
public final class ChainFile {
  private static final int MAX_BYTES = 64 * 1024;

  private ChainFile() {}

  public static List<StageText> read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file);
    }
  }

  /** The files that it names are relative to it. */
  public static List<StageText> read(InputStream in, Path file) throws IOException {
    byte[] bytes = in.readNBytes(MAX_BYTES + 1);
    if (bytes.length > MAX_BYTES) {
      throw new SettingException(
          file + " is over 64 KiB, too large for a chain file; check the name");
    }
    // Bytes of a legacy code page can only be in comments, where it does no harm to misread them.
    return StageText.split(TextDecoding.decode(bytes), file.toString(), name -> beside(file, name));
  }

  private static String beside(Path file, String name) {
    try {
      return file.resolveSibling(name).toString();
    } catch (InvalidPathException toldWhenItIsRead) {
      return name;
    }
  }
}
