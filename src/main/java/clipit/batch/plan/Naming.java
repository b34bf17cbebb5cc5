package clipit.batch.plan;

import clipit.io.FileKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How outputs are named after their inputs.
 *
 * @param format null for each input's own
 * @param variants how many numbered outputs each input gets; 0 for one without a number
 */
public record Naming(String suffix, @Nullable FileKind format, int variants) {
  public static final Naming SAME = new Naming("", null, 0);

  /** The kind of output for an input's name. Those that cannot be written become WAV. */
  FileKind kindFor(Path input) {
    FileKind named = FileKind.byName(input);
    return format != null ? format : named != null && named.isWritable() ? named : FileKind.WAV;
  }

  /** The outputs of an input, each with the extension of its kind. */
  List<Path> outputsFor(Path input) {
    FileKind named = FileKind.byName(input);
    FileKind kind = kindFor(input);
    String name = String.valueOf(input.getFileName());
    String stem = named == null ? name : name.substring(0, name.lastIndexOf('.'));
    return numbered(input, stem, kind == named ? name.substring(stem.length()) : "." + kind.word());
  }

  /** The outputs for one that was named. */
  List<Path> variantsOf(Path output) {
    String name = String.valueOf(output.getFileName());
    int dot = FileKind.extension(output).isEmpty() ? name.length() : name.lastIndexOf('.');
    return numbered(output, name.substring(0, dot), name.substring(dot));
  }

  private List<Path> numbered(Path sibling, String stem, String extension) {
    List<Path> paths = new ArrayList<>();
    for (int variant = Math.min(1, variants); variant <= variants; variant++) {
      paths.add(
          sibling.resolveSibling(stem + suffix + (variant == 0 ? "" : "_" + variant) + extension));
    }
    return paths;
  }

  public boolean changesNames() {
    return !suffix.isEmpty() || variants > 0;
  }
}
