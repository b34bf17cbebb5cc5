package clipit.io.vorbis;

import clipit.io.file.MalformedAudioException;

/** Floor 0, which only the earliest encoders wrote: line spectral pairs on a Bark scale. */
final class SpectralPairFloor implements Floor {
  private static final double NEPERS_PER_DECIBEL = 0.11512925;

  private final int order;
  private final int rate;
  private final int bands;
  private final int amplitudeBits;
  private final int amplitudeOffset;
  private final Codebook[] books;

  SpectralPairFloor(PacketBits bits, Codebook[] all) throws MalformedAudioException {
    order = bits.read(8);
    rate = bits.read(16);
    bands = bits.read(16);
    amplitudeBits = bits.index(6, Integer.SIZE);
    amplitudeOffset = bits.read(8);
    books = new Codebook[bits.read(4) + 1];
    for (int i = 0; i < books.length; i++) {
      books[i] = all[bits.index(8, all.length)];
      bits.require(books[i].vectors.length > 0 && order > 0 && rate > 0 && bands > 0);
    }
  }

  @Override
  public boolean decode(PacketBits bits, float[] envelope, int bins) {
    double amplitude =
        (double) bits.read(amplitudeBits) * amplitudeOffset / ((1L << amplitudeBits) - 1);
    int number = amplitude > 0 ? bits.read(PacketBits.width(books.length)) : books.length;
    if (number >= books.length) {
      return false;
    }
    Codebook book = books[number];
    double[] cosines = new double[order];
    float last = 0;
    for (int at = 0; at < order; at += book.dimensions) {
      int vector = book.readVector(bits);
      if (vector < 0) {
        return false;
      }
      for (int i = 0; i < Math.min(book.dimensions, order - at); i++) {
        cosines[at + i] = StrictMath.cos(last + book.vectors[vector + i]);
      }
      last += book.vectors[vector + book.dimensions - 1];
    }
    int previous = -1;
    for (int bin = 0; bin < bins; bin++) {
      int band =
          (int) Math.min(bands - 1, bark(0.5 * rate * bin / bins) * bands / bark(0.5 * rate));
      envelope[bin] =
          band == previous
              ? envelope[bin - 1]
              : level(cosines, StrictMath.cos(Math.PI * band / bands), amplitude);
      previous = band;
    }
    return true;
  }

  private float level(double[] cosines, double cosine, double amplitude) {
    double[] products =
        order % 2 == 0
            ? new double[] {(1 + cosine) / 2, (1 - cosine) / 2}
            : new double[] {0.25, 1 - cosine * cosine};
    for (int i = 0; i < order; i++) {
      products[i % 2] *= 4 * (cosines[i] - cosine) * (cosines[i] - cosine);
    }
    double decibels = amplitude / Math.sqrt(products[0] + products[1]) - amplitudeOffset;
    return (float) StrictMath.exp(NEPERS_PER_DECIBEL * decibels);
  }

  private static double bark(double hertz) {
    return 13.1 * StrictMath.atan(0.00074 * hertz)
        + 2.24 * StrictMath.atan(1.85e-8 * hertz * hertz)
        + 1e-4 * hertz;
  }
}
