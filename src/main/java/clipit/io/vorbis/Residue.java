package clipit.io.vorbis;

import clipit.dsp.Zeros;
import clipit.io.file.MalformedAudioException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fine detail of the spectra, as sums of vectors in up to eight passes over each partition. */
final class Residue {
  private static final int PASSES = 8;

  /** An entry has 24 bits, so with two classes or more it cannot hold this many. */
  private static final int MOST_CLASSES_PER_ENTRY = 32;

  /** Type 0 spreads a vector over its partition, type 1 does not, and type 2 joins the channels. */
  private final int type;

  private final int begin;
  private final int end;
  private final int partitionSize;
  private final Codebook classBook;

  /** These are indexed by a partition's class, and then by the pass. */
  private final @Nullable Codebook[][] books;

  private float[] interleaved = new float[0];
  private byte[] classes = new byte[0];

  Residue(PacketBits bits, Codebook[] all) throws MalformedAudioException {
    type = bits.index(16, 3);
    begin = bits.read(24);
    end = bits.read(24);
    partitionSize = bits.read(24) + 1;
    int[] passes = new int[bits.read(6) + 1];
    classBook = all[bits.index(8, all.length)];
    bits.require(classBook.dimensions > 0 && classBook.dimensions <= MOST_CLASSES_PER_ENTRY);
    for (int i = 0; i < passes.length; i++) {
      passes[i] = bits.read(3) | (bits.flag() ? bits.read(5) << 3 : 0);
    }
    books = new Codebook[passes.length][PASSES];
    for (int i = 0; i < passes.length; i++) {
      for (int pass = 0; pass < PASSES; pass++) {
        books[i][pass] = (passes[i] >> pass & 1) == 0 ? null : all[bits.index(8, all.length)];
        bits.require(books[i][pass] == null || books[i][pass].vectors.length > 0);
      }
    }
  }

  /**
   * The spectra must be zero. Only those that are coded are in the packet, unless they are joined.
   */
  void decode(PacketBits bits, List<float[]> spectra, List<float[]> coded, int bins) {
    if (type < 2 || coded.isEmpty()) {
      add(bits, coded, bins);
      return;
    }
    int channels = spectra.size();
    if (interleaved.length < channels * bins) {
      interleaved = new float[channels * bins];
    }
    Zeros.clear(interleaved, 0, channels * bins);
    add(bits, List.of(interleaved), channels * bins);
    for (int channel = 0; channel < channels; channel++) {
      pick(interleaved, channel, channels, spectra.get(channel), bins);
    }
  }

  private static void pick(float[] in, int first, int stride, float[] out, int count) {
    for (int i = 0; i < count; i++) {
      out[i] = in[first + i * stride];
    }
  }

  private void add(PacketBits bits, List<float[]> spectra, int bins) {
    int partitions = Math.max(0, Math.min(end, bins) - begin) / partitionSize;
    int channels = spectra.size();
    if (classes.length < channels * partitions) {
      classes = new byte[channels * partitions];
    }
    for (int pass = 0; pass < PASSES; pass++) {
      for (int partition = 0; partition < partitions; partition++) {
        if (pass == 0
            && partition % classBook.dimensions == 0
            && !readClasses(bits, partition, partitions, channels)) {
          return;
        }
        for (int channel = 0; channel < channels; channel++) {
          Codebook book = books[classes[partition * channels + channel]][pass];
          int start = begin + partition * partitionSize;
          if (book != null && !addPartition(bits, book, spectra.get(channel), start)) {
            return;
          }
        }
      }
    }
  }

  /** One entry holds the classes of several partitions, as the digits of a number. */
  private boolean readClasses(PacketBits bits, int first, int partitions, int channels) {
    for (int channel = 0; channel < channels; channel++) {
      int digits = classBook.readEntry(bits);
      if (digits < 0) {
        return false;
      }
      for (int partition = first + classBook.dimensions - 1;
          partition >= first;
          partition--, digits /= books.length) {
        if (partition < partitions) {
          classes[partition * channels + channel] = (byte) (digits % books.length);
        }
      }
    }
    return true;
  }

  private boolean addPartition(PacketBits bits, Codebook book, float[] out, int start) {
    float[] vectors = book.vectors;
    int size = book.dimensions;
    // Type 0 reads only whole vectors. The others read until the partition is full, and libvorbis
    // drops what is over.
    int count = (type == 0 ? partitionSize : partitionSize + size - 1) / size;
    int stride = type == 0 ? count : 1;
    for (int n = 0; n < count; n++) {
      int vector = book.readVector(bits);
      if (vector < 0) {
        return false;
      }
      int used = type == 0 ? size : Math.min(size, partitionSize - n * size);
      for (int i = 0, at = start + (type == 0 ? n : n * size); i < used; i++, at += stride) {
        out[at] += vectors[vector + i];
      }
    }
    return true;
  }
}
