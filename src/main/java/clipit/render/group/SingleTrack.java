package clipit.render.group;

import clipit.render.path.Track;
import java.io.IOException;
import java.util.List;

/** A file that has a gain of its own. */
public class SingleTrack implements Programme {
  protected final Track track;

  public SingleTrack(Track track) {
    this.track = track;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public <T> List<T> each(Pass<T> pass) throws IOException {
    return List.of(pass.measure(0, track));
  }

  @Override
  public boolean spools() {
    return true;
  }
}
