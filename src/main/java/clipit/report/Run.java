package clipit.report;

import clipit.batch.run.Outcome;
import clipit.render.RenderResult;
import java.util.List;
import java.util.Map;

/**
 * A finished batch, as its reports tell it.
 *
 * @param chain as it was given, with any ranges
 * @param settings those besides the chain that are not at their defaults
 */
public record Run(String version, String chain, Map<String, String> settings, List<File> files) {
  /** One output, with the chain that was drawn for it. */
  public record File(Outcome<RenderResult> outcome, String chain) {}
}
