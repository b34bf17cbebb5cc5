package clipit.gear;

import clipit.dsp.Lanes;
import clipit.dsp.Rows;
import clipit.dsp.kernel.TanhKernel;
import clipit.key.Spelling;

/** What bends the rows of a network. Each is a vector loop, so none has a branch. */
interface Activation {
  TanhKernel KERNEL = new TanhKernel(1, 1);

  Activation TANH = (row, end) -> KERNEL.values(row, row, end);

  Activation SIGMOID =
      (row, end) -> {
        Rows.scale(row, 0.5f, row, end);
        TANH.apply(row, end);
        Rows.scaleAndShift(row, 0.5f, 0.5f, row, end);
      };

  Activation HARD_TANH =
      (row, end) -> {
        for (int i = Lanes.FIRST; i < end; i++) {
          row[i] = 0.5f * (Math.abs(row[i] + 1) - Math.abs(row[i] - 1));
        }
      };

  void apply(float[] row, int end);

  /** It is given as a name, or as fields of which the name is one. */
  static Activation of(Json given) {
    String name = given.get("type").or(given).as(String.class);
    Capture.refuseOthers(given, "type", "negative_slope");
    return switch (name) {
      case "Tanh" -> TANH;
      case "Sigmoid" -> SIGMOID;
      case "Hardtanh" -> HARD_TANH;
      case "ReLU" -> rectifier(0);
      case "LeakyReLU" ->
          rectifier(given.get("negative_slope").or(0.01).as(Double.class).floatValue());
      default -> throw Capture.unplayed("the activation " + Spelling.quote(name));
    };
  }

  private static Activation rectifier(float slopeBelow) {
    return (row, end) -> {
      for (int i = Lanes.FIRST; i < end; i++) {
        float size = Math.abs(row[i]);
        row[i] = 0.5f * (row[i] + size) - 0.5f * slopeBelow * (size - row[i]);
      }
    };
  }
}
