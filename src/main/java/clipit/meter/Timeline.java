package clipit.meter;

import java.util.Arrays;

/**
 * The largest value in each of a bounded number of equal stretches of a stream. The length need not
 * be known: whenever the points run out, neighbours are merged.
 */
public final class Timeline {
  /** The values are also summed over stretches of this fixed length. */
  public static final int SUMMED_FRAMES = 4096;

  /** A wavefolder turns a sample down without bound where its output crosses zero. */
  private static final float MOST_SUMMED = 16;

  private static final int POINTS = 320;

  private final float[] points = new float[POINTS];
  private int size;
  private long frames;
  private float[] sums = new float[1];
  private long framesPerPoint = 1;
  private long room;

  /** Takes the value of the next frame. */
  public void add(float value) {
    if (room == 0) {
      open();
    }
    room--;
    if (value > 1) {
      int stretch = (int) (frames / SUMMED_FRAMES);
      sums = stretch < sums.length ? sums : Arrays.copyOf(sums, 2 * stretch);
      sums[stretch] += Math.min(value, MOST_SUMMED) - 1;
    }
    frames++;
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

  /** Returns by how much the values in one of the fixed stretches exceed 1 in all. */
  public float excess(int stretch) {
    return stretch < sums.length ? sums[stretch] : 0;
  }
}
