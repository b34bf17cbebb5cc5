package clipit.key;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.util.Objects;

/** Reads the text files that are packed with the classes. */
public final class Resources {
  private Resources() {}

  /** The name is relative to the class. */
  public static String text(Class<?> beside, String name) {
    URL url = Objects.requireNonNull(beside.getResource(name));
    // Java takes the first "!/" for the end of the jar's path, though a folder may end in "!".
    // A jar within another is left to whoever loaded it.
    String whole = url.toString();
    boolean ambiguous = whole.matches("jar:file:(?!.*\\.jar!/.*!/).*!/.*!/.*");
    try (InputStream in =
        (ambiguous ? URI.create(whole.replaceAll("!(?=/.*!/)", "%21")).toURL() : url)
            .openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
