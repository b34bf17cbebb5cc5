package clipit.key;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one declaration of a setting, from which parsing, flags, help and the manual all follow.
 *
 * @param fallback the default; null for a file, and for a key that is another way to give those it
 *     replaces
 */
public record Key(
    String name,
    Domain domain,
    @Nullable String fallback,
    String description,
    List<String> replaces) {
  public static Key of(String name, Domain domain, String fallback, String description) {
    return new Key(name, domain, fallback, description, List.of());
  }

  /** A key that stands in for others, which may then not be given with it. */
  public static Key instead(String name, Domain domain, String description, String... replaces) {
    return new Key(name, domain, null, description, List.of(replaces));
  }

  public Key withFallback(String text) {
    return new Key(name, domain, text, description, replaces);
  }

  /** Whether only one of the two keys may be given. */
  public boolean excludes(Key other) {
    return replaces.contains(other.name) || other.replaces.contains(name);
  }
}
