package clipit.io.flac;

/** The residuals of one predictor, and the partitions and parameters that code them shortest. */
final class RiceCoding {
  private static final int FIRST = Predictor.FIRST;
  private static final int HIGHEST_PARTITION_ORDER = 6;
  private static final int HIGHEST_PARAMETER = 30;
  private static final int HIGHEST_SHORT_PARAMETER = 14;

  final Predictor predictor = new Predictor();
  private final long[] folded = new long[FIRST + StreamInfo.BLOCK_SIZE];

  /** Binary trees: the partitions of order n start at 2^n. */
  private final long[] sums = new long[2 << HIGHEST_PARTITION_ORDER];

  private final int[] parameters = new int[2 << HIGHEST_PARTITION_ORDER];
  private int partitionOrder;

  /** Returns the bits of the subframe, to half a bit a sample, if a plain sample has so many. */
  long plan(long[] samples, int count, int bits) {
    if (!predictor.residuals(samples, count, folded)) {
      return Long.MAX_VALUE;
    }
    int highest = Math.min(HIGHEST_PARTITION_ORDER, Integer.numberOfTrailingZeros(count));
    while (highest > 0 && count >> highest <= predictor.order) {
      highest--;
    }
    for (int part = 0, size = count >> highest; part < 1 << highest; part++) {
      sums[(1 << highest) + part] =
          sum(folded, FIRST + Math.max(predictor.order, part * size), FIRST + (part + 1) * size);
    }
    for (int node = (1 << highest) - 1; node > 0; node--) {
      sums[node] = sums[2 * node] + sums[2 * node + 1];
    }
    long least = Long.MAX_VALUE;
    for (int order = 0; order <= highest; order++) {
      long total = chooseParameters(order, count);
      if (total < least) {
        least = total;
        partitionOrder = order;
      }
    }
    long header = 6L + (predictor.precision > 0 ? 9 : 0);
    return least + header + (long) predictor.order * (bits + predictor.precision);
  }

  /** The sum of the planned residuals' magnitudes. */
  long size() {
    return sums[1] / 2;
  }

  /** Whether the residuals are far larger in some part of the frame than on the whole. */
  boolean isUneven() {
    for (int node = 1 << partitionOrder; node < 2 << partitionOrder; node++) {
      if (parameters[node] > parameters[1] + 1) {
        return true;
      }
    }
    return false;
  }

  private static long sum(long[] values, int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }

  private long chooseParameters(int order, int count) {
    long total = 0;
    for (int node = 1 << order; node < 2 << order; node++) {
      int size = (count >> order) - (node == 1 << order ? predictor.order : 0);
      // One more bit for each residual pays while it takes more than one off the mean quotient.
      long sum = sums[node] + size / 2;
      int parameter =
          Math.max(0, Long.numberOfLeadingZeros(size) - Long.numberOfLeadingZeros(sum) - 1);
      parameter =
          Math.min(HIGHEST_PARAMETER, sum >> (parameter + 1) > size ? parameter + 1 : parameter);
      parameters[node] = parameter;
      total += 5 + size * (parameter + 1L) + (sum >> parameter) - size / 2;
    }
    return total;
  }

  void write(BitWriter out, int count) {
    int first = 1 << partitionOrder;
    int parameterBits = 4;
    for (int node = first; node < 2 * first; node++) {
      parameterBits = parameters[node] > HIGHEST_SHORT_PARAMETER ? 5 : parameterBits;
    }
    out.write((parameterBits - 4L) << 4 | partitionOrder, 6);
    for (int part = 0, size = count >> partitionOrder; part < first; part++) {
      out.write(parameters[first + part], parameterBits);
      int from = FIRST + Math.max(predictor.order, part * size);
      out.rice(folded, from, FIRST + (part + 1) * size, parameters[first + part]);
    }
  }
}
