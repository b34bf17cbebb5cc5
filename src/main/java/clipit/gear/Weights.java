package clipit.gear;

import clipit.key.SettingException;
import java.util.Arrays;

/** The one flat list from which the parts of a network take their weights, in order. */
final class Weights {
  private final float[] all;
  private int taken;

  Weights(float[] all) {
    this.all = all;
  }

  /** Nothing is allocated for more weights than there are. */
  float[] take(long count) {
    if (count > all.length - taken) {
      throw new SettingException("it has fewer weights than its network needs");
    }
    taken += (int) count;
    return Arrays.copyOfRange(all, taken - (int) count, taken);
  }

  void finish() {
    if (taken < all.length) {
      throw new SettingException("it has more weights than its network needs");
    }
  }
}
