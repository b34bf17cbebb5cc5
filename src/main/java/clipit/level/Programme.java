package clipit.level;

import java.io.IOException;
import java.util.List;

/** The files that get one gain: a single one, or an album. */
public interface Programme {
  /** One pass over one file. Several may run at once. */
  interface Pass<T> {
    T measure(int number, Measurable file) throws IOException;
  }

  int size();

  /**
   * Whether the last trial is kept for a codec. The gain that makes up for the codec then takes a
   * small miss along, which saves running the chain again.
   */
  default boolean keepsTrials() {
    return false;
  }

  /** The results in the order of the files. An album leaves out those that cannot be read. */
  <T> List<T> each(Pass<T> pass) throws IOException;

  static Programme of(Measurable file, boolean keepsTrials) {
    return new Programme() {
      @Override
      public boolean keepsTrials() {
        return keepsTrials;
      }

      @Override
      public int size() {
        return 1;
      }

      @Override
      public <T> List<T> each(Pass<T> pass) throws IOException {
        return List.of(pass.measure(0, file));
      }
    };
  }
}
