package clipit.batch;

import clipit.notice.Notice;
import clipit.render.RenderResult;
import clipit.render.settings.RenderOptions;
import java.util.List;

/** What the reports said of an output when it was made. Its record keeps this for later runs. */
public record KeptFigures(RenderResult result, List<Notice> warnings) {
  boolean suffice(RenderOptions options) {
    RenderResult.Measured measured = result.measured();
    return measured != null && (!options.isDrawn() || measured.pictures() != null);
  }
}
