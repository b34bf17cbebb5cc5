package clipit.io.vorbis;

import clipit.io.file.MalformedAudioException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Floor 1: straight lines on a scale of decibels. */
final class LineFloor implements Floor {
  private static final int[] RANGES = {256, 128, 86, 64};
  private static final int MOST_POINTS = 65;

  /** The scale has 256 steps over 140 dB. */
  private static final float[] LEVELS = new float[256];

  static {
    for (int i = 0; i < LEVELS.length; i++) {
      LEVELS[i] = (float) StrictMath.pow(10, 7.0 * (i - 255) / 256);
    }
  }

  private final PointClass[] partitions;
  private final int multiplier;
  private final int[] xs;
  private final int[] byX;
  private final int[] lower;
  private final int[] higher;
  private final int[] ys;
  private final boolean[] drawn;

  /** How a few points in a row are coded. */
  private static final class PointClass {
    private final int points;
    private final int choiceBits;
    private final @Nullable Codebook choices;
    private final @Nullable Codebook[] books;

    PointClass(PacketBits bits, Codebook[] all) throws MalformedAudioException {
      points = bits.read(3) + 1;
      choiceBits = bits.read(2);
      choices = choiceBits == 0 ? null : all[bits.index(8, all.length)];
      books = new Codebook[1 << choiceBits];
      for (int i = 0; i < books.length; i++) {
        int number = bits.index(8, all.length + 1);
        books[i] = number == 0 ? null : all[number - 1];
      }
    }
  }

  LineFloor(PacketBits bits, Codebook[] books) throws MalformedAudioException {
    int[] numbers = new int[bits.read(5)];
    int highest = -1;
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = bits.read(4);
      highest = Math.max(highest, numbers[i]);
    }
    PointClass[] classes = new PointClass[highest + 1];
    for (int i = 0; i < classes.length; i++) {
      classes[i] = new PointClass(bits, books);
    }
    partitions = new PointClass[numbers.length];
    int count = 2;
    for (int i = 0; i < numbers.length; i++) {
      partitions[i] = classes[numbers[i]];
      count += partitions[i].points;
    }
    bits.require(count <= MOST_POINTS);
    multiplier = bits.read(2) + 1;
    int width = bits.read(4);
    xs = new int[count];
    xs[1] = 1 << width;
    lower = new int[count];
    higher = new int[count];
    for (int i = 2; i < count; i++) {
      xs[i] = bits.read(width);
      higher[i] = 1;
      for (int j = 0; j < i; j++) {
        bits.require(xs[j] != xs[i]);
        lower[i] = xs[j] < xs[i] && xs[j] > xs[lower[i]] ? j : lower[i];
        higher[i] = xs[j] > xs[i] && xs[j] < xs[higher[i]] ? j : higher[i];
      }
    }
    byX = new int[count];
    Arrays.setAll(byX, i -> xs[i] << 8 | i);
    Arrays.sort(byX);
    ys = new int[count];
    drawn = new boolean[count];
  }

  @Override
  public boolean decode(PacketBits bits, float[] envelope, int bins) {
    if (!bits.flag() || !readPoints(bits)) {
      return false;
    }
    placePoints();
    int from = 0;
    for (int i = 1; i < byX.length; i++) {
      int to = byX[i] & 0xFF;
      if (drawn[to]) {
        drawLine(xs[from], level(from), xs[to], level(to), envelope, bins);
        from = to;
      }
    }
    Arrays.fill(envelope, Math.min(bins, xs[from]), bins, LEVELS[level(from)]);
    return true;
  }

  private int level(int point) {
    return Math.max(0, Math.min(LEVELS.length - 1, ys[point] * multiplier));
  }

  private boolean readPoints(PacketBits bits) {
    int width = PacketBits.width(RANGES[multiplier - 1] - 1);
    ys[0] = bits.read(width);
    ys[1] = bits.read(width);
    int at = 2;
    for (PointClass part : partitions) {
      int choices = part.choices == null ? 0 : part.choices.readEntry(bits);
      for (int i = 0; i < part.points; i++, choices >>= part.choiceBits) {
        Codebook book = part.books[choices & (part.books.length - 1)];
        ys[at++] = book == null ? 0 : book.readEntry(bits);
      }
    }
    return bits.remaining() >= 0;
  }

  /** Each point is coded as its distance from the line between its two neighbours so far. */
  private void placePoints() {
    drawn[1] = true;
    for (int i = 2; i < ys.length; i++) {
      int low = lower[i];
      int high = higher[i];
      int predicted = ys[low] + (ys[high] - ys[low]) * (xs[i] - xs[low]) / (xs[high] - xs[low]);
      int above = RANGES[multiplier - 1] - predicted;
      int code = ys[i];
      drawn[i] = code != 0;
      drawn[low] |= code != 0;
      drawn[high] |= code != 0;
      if (code >= 2 * Math.min(above, predicted) && code != 0) {
        ys[i] = (above > predicted ? code : predicted - code + above - 1) & Short.MAX_VALUE;
      } else {
        ys[i] = (predicted + ((code & 1) != 0 ? -(code + 1) / 2 : code / 2)) & Short.MAX_VALUE;
      }
    }
  }

  private static void drawLine(int x0, int y0, int x1, int y1, float[] out, int bins) {
    int run = x1 - x0;
    int base = (y1 - y0) / run;
    int rest = Math.abs(y1 - y0) - Math.abs(base) * run;
    int extra = y1 < y0 ? -1 : 1;
    int error = 0;
    int y = y0;
    for (int x = x0; x < Math.min(x1, bins); x++) {
      out[x] = LEVELS[y];
      error += rest;
      y += error >= run ? base + extra : base;
      error -= error >= run ? run : 0;
    }
  }
}
