package clipit.render.path;

import clipit.render.play.Step;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a preparation has found for one input.
 *
 * @param figures null if there is nothing to tell
 */
public record Prepared(List<Step> steps, @Nullable Figures figures) {
  static final Prepared NOTHING = new Prepared(List.of(), null);

  /**
   * What messages and reports say of it.
   *
   * @param brief a few words for the result line; empty to leave it out of that
   * @param text what it did, in full
   * @param values one for each of the preparation's fields
   * @param gainsDb its gain over time; null unless it has one
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Figures(
      Preparation preparation,
      String brief,
      String text,
      List<Double> values,
      float @Nullable [] gainsDb) {
    public double value(String field) {
      return values.get(preparation.fields().indexOf(field));
    }
  }
}
