package clipit.api;

import clipit.notice.Notice;
import clipit.render.RenderResult;
import java.util.List;
import java.util.Optional;

/** What became of one file. */
public final class FileResult {
  private final RenderResult rendering;
  private final List<String> warnings;

  FileResult(RenderResult rendering, List<Notice> warnings) {
    this.rendering = rendering;
    this.warnings = warnings.stream().map(Notice::text).toList();
  }

  /** What was damaged, lost or out of reach, a line each. The wording may change. */
  public List<String> warnings() {
    return warnings;
  }

  /** The most that the ceiling turned the level down, in dB. */
  public double ceilingReductionDb() {
    return rendering.ceilingReductionDb();
  }

  /** The levels of the input, if {@link FileProcessor#measure} was set. */
  public Optional<Measurement> before() {
    return Optional.ofNullable(rendering.measured())
        .map(measured -> new Measurement(measured.before()));
  }

  /** The levels of the output, if {@link FileProcessor#measure} was set. */
  public Optional<Measurement> after() {
    return Optional.ofNullable(rendering.measured())
        .map(measured -> new Measurement(measured.after()));
  }
}
