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

  /** The results in the order of the files. An album leaves out those that cannot be read. */
  <T> List<T> each(Pass<T> pass) throws IOException;

  static Programme of(Measurable file) {
    return new Programme() {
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
