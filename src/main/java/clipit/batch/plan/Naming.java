package clipit.batch.plan;

import clipit.batch.find.FoundInput;
import clipit.io.FileKind;
import clipit.key.Setting;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How outputs are named after their inputs.
 *
 * @param format null for each lossless input's own, and WAV for the others
 * @param same whether a lossy input keeps its format too
 * @param videos whether a video stays one
 * @param variants what each of an input's outputs has added to its name; empty if it has only one
 */
public record Naming(
    String suffix, @Nullable FileKind format, boolean same, boolean videos, List<String> variants) {
  public static final Setting<String> FORMAT =
      Setting.choice(
          "format",
          "FORMAT",
          "of a batch or standard output: wav, flac, aiff, w64, caf, mp3, ogg, opus, m4a, or same"
              + " as each input",
          new String[] {"wav", "flac", "aiff", "w64", "caf", "mp3", "ogg", "opus", "m4a", "same"},
          Map.of("aif", "aiff", "wave", "wav", "vorbis", "ogg", "aac", "m4a"));

  /** The format is a value of {@link #FORMAT}, or empty. */
  public static Naming of(String suffix, String format, boolean videos, List<String> variants) {
    boolean same = format.equals("same");
    FileKind kind =
        same || format.isEmpty() ? null : FileKind.valueOf(format.toUpperCase(Locale.ROOT));
    return new Naming(suffix, kind, same, videos, variants);
  }

  /** Returns the kind of output for an input. Those that cannot be written become WAV. */
  FileKind kindFor(FoundInput input) {
    if (videos && FileKind.hasVideoName(input.relative())) {
      return FileKind.VIDEO;
    }
    FileKind named = FileKind.byName(input.relative());
    if (format != null || (named != null && named.isLossless())) {
      return Objects.requireNonNullElse(format, named);
    }
    FileKind like = same ? FileKind.toWriteLike(input.path()) : null;
    return like == null ? FileKind.WAV : like;
  }

  /** The outputs of an input, each with the extension of its kind. */
  List<Path> outputsFor(Path input, FileKind kind) {
    if (kind == FileKind.VIDEO) {
      return variantsOf(input);
    }
    FileKind named = FileKind.byName(input);
    String name = String.valueOf(input.getFileName());
    String stem = named == null ? name : name.substring(0, name.lastIndexOf('.'));
    boolean kept = named != null && kind.isWrittenAs(input) && (kind == named || same);
    return numbered(input, stem, kept ? name.substring(stem.length()) : "." + kind.word());
  }

  /** The outputs for one that was named. */
  List<Path> variantsOf(Path output) {
    String name = String.valueOf(output.getFileName());
    String stem = FileKind.stem(output);
    return numbered(output, stem, name.substring(stem.length()));
  }

  private List<Path> numbered(Path sibling, String stem, String extension) {
    return (variants.isEmpty() ? Stream.of("") : variants.stream().map(name -> "_" + name))
        .map(variant -> sibling.resolveSibling(stem + suffix + variant + extension))
        .toList();
  }

  public boolean changesNames() {
    return !suffix.isEmpty() || !variants.isEmpty();
  }
}
