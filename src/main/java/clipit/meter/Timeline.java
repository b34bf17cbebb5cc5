package clipit.meter;

import java.util.Arrays;

/**
 * The largest value in each of a bounded number of equal stretches of a stream. The length need not
 * be known: whenever the points run out, neighbours are merged.
 */
public final class Timeline {
  private static final int POINTS = 320;

  private final float[] points = new float[POINTS];
  private int size;
  private long framesPerPoint = 1;
  private long room;

  /** Takes the value of the next frame. */
  public void add(float value) {
    if (room == 0) {
      open();
    }
    room--;
    if (value > points[size - 1]) {
      points[size - 1] = value;
    }
  }

  private void open() {
    if (size == POINTS) {
      size /= 2;
      framesPerPoint *= 2;
      for (int i = 0; i < size; i++) {
        points[i] = Math.max(points[2 * i], points[2 * i + 1]);
      }
    }
    points[size++] = Float.NEGATIVE_INFINITY;
    room = framesPerPoint;
  }

  public float[] points() {
    return Arrays.copyOf(points, size);
  }
}
