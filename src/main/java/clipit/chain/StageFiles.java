package clipit.chain;

import clipit.gear.Capture;
import clipit.gear.ImpulseResponse;
import clipit.io.file.IoErrors;
import clipit.key.SettingException;
import clipit.key.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The captures and impulse responses that the chains of one run name. Each is read once. */
public final class StageFiles {
  private final FileSystem files;
  private final Map<String, Loaded> loaded = new ConcurrentHashMap<>();

  /** The content is a {@link Capture} or an {@link ImpulseResponse}. */
  record Loaded(Path path, Object content) {}

  public StageFiles(FileSystem files) {
    this.files = files;
  }

  String nameOf(String path) {
    return String.valueOf(files.getPath(path).getFileName());
  }

  Loaded load(StageType type, String name) {
    return loaded.computeIfAbsent(
        type + name,
        key -> {
          try {
            Path path = files.getPath(name);
            if (type == StageType.IMPULSE) {
              return new Loaded(path, new ImpulseResponse(path));
            }
            try (InputStream in = Files.newInputStream(path)) {
              return new Loaded(path, Capture.read(in));
            }
          } catch (IOException e) {
            throw new SettingException(IoErrors.describe(e)).in(Spelling.printable(name));
          } catch (InvalidPathException e) {
            throw new SettingException(Spelling.quote(name) + " is no name of a file");
          } catch (SettingException e) {
            throw e.in(Spelling.printable(name));
          }
        });
  }
}
