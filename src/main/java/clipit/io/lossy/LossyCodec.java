package clipit.io.lossy;

import clipit.block.Layout;
import clipit.io.container.AudioReader;
import clipit.io.ffmpeg.Installed;
import clipit.io.ffmpeg.Mp3Header;
import clipit.io.file.UnsupportedAudioException;
import clipit.io.sample.AudioFormat;
import clipit.io.sample.Encoding;
import clipit.io.sample.Speakers;
import clipit.notice.RefusedException;
import clipit.notice.Remedy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The codecs that ffmpeg encodes for clipit, with the rates, channels and bit rates that each has.
 */
public enum LossyCodec {
  MP3("MP3", "libmp3lame", 256, 8000, 48_000),
  VORBIS("Vorbis", "libvorbis", 192, 8000, 192_000),
  /** It is always decoded at 48 kHz, and its positions are counted at that rate. */
  OPUS("Opus", "libopus", 160, 48_000, 48_000),
  AAC("AAC", "aac", 256, 8000, 96_000);

  /** Within its range, Vorbis has every rate, and each of the others has these. */
  private static final int[] RATES = {
    8000, 11_025, 12_000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 64_000, 88_200, 96_000
  };

  /** For 3 to 8 channels, these are the only speakers that Vorbis and Opus have. */
  private static final int[] XIPH_MASKS = {0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};

  /** AAC can spell out other layouts too, but most players cannot read that. */
  private static final int[] AAC_MASKS = {0x7, 0x107, 0x37, 0x3F, -1, 0x63F};

  /** Above this rate libvorbis takes only a quality, and no bit rate. */
  private static final int VORBIS_BITRATES_UP_TO = 50_000;

  /** Each row is a sample rate, and the fewest and most kilobits for a channel from there up. */
  private static final int[][] VORBIS_RANGES = {
    {40_000, 32, 240}, {26_000, 30, 190}, {15_000, 16, 86}, {9000, 12, 44}, {0, 8, 32}
  };

  private final String title;
  private final String encoder;
  private final int stereoKilobits;
  private final int lowestRate;
  private final int highestRate;

  LossyCodec(String title, String encoder, int stereoKilobits, int lowestRate, int highestRate) {
    this.title = title;
    this.encoder = encoder;
    this.stereoKilobits = stereoKilobits;
    this.lowestRate = lowestRate;
    this.highestRate = highestRate;
  }

  public void checkInstalled() throws UnsupportedAudioException {
    Installed.requireEncoder(encoder, title);
  }

  /** Returns the next rate up that it has, or else its highest. */
  public int rateFor(int wanted) {
    int within = Math.max(lowestRate, Math.min(highestRate, wanted));
    return this == VORBIS
        ? within
        : Arrays.stream(RATES).filter(rate -> rate >= within).findFirst().orElseThrow();
  }

  /** The codecs know one surround pair for up to six channels, wherever the file has it. */
  public AudioFormat storable(AudioFormat format) throws IOException {
    int channels = format.channels();
    if (channels <= 2) {
      return format.with(Encoding.FLOAT_32);
    }
    int mask = format.speakers().orUsual().mask();
    boolean sidePair = (channels == 5 || channels == 6) && mask == Speakers.usualMask(channels);
    if (this == MP3 || channels > 8 || (mask != maskFor(channels) && !sidePair)) {
      throw new RefusedException(
          title + " has no place for these " + channels + " channels", Remedy.FEWER_CHANNELS);
    }
    return format.with(Encoding.FLOAT_32);
  }

  private int maskFor(int channels) {
    return (this == AAC ? AAC_MASKS : XIPH_MASKS)[channels - 3];
  }

  /**
   * Returns the bit rate that was asked for if the codec has it. Otherwise it is the nearest to the
   * input's own, if that is wanted and is not 0, or to the default.
   */
  public Bitrate bitrate(@Nullable Bitrate wanted, AudioReader input, Layout layout)
      throws IOException {
    List<Integer> steps = bitrates(layout);
    int lowest = steps.get(0);
    int highest = steps.get(steps.size() - 1);
    if (wanted == null || wanted.equals(Bitrate.SAME)) {
      int own = wanted == null ? 0 : input.kilobits();
      int aim = own > 0 ? own : stereoKilobits * layout.channels() / 2;
      Comparator<Integer> byMiss =
          Comparator.comparingInt(step -> Math.abs(2 * step - 2 * aim - 1));
      int within = Math.max(lowest, Math.min(highest, aim));
      return new Bitrate(this == MP3 ? Collections.min(steps, byMiss) : within);
    }
    int asked = wanted.kilobits();
    if (this == MP3 ? !steps.contains(asked) : asked < lowest || asked > highest) {
      String audio = layout.channels() + " ch at " + layout.sampleRate() + " Hz";
      String choices = this == MP3 ? "one of " + steps : lowest + "k to " + highest + "k";
      throw new UnsupportedAudioException(
          title + " has no " + wanted + " for " + audio + "; use " + choices);
    }
    return wanted;
  }

  /** Returns every bit rate of MP3, and the lowest and highest of the others. */
  private List<Integer> bitrates(Layout layout) {
    int rate = layout.sampleRate();
    int channels = layout.channels();
    int[] vorbis =
        Arrays.stream(VORBIS_RANGES).filter(row -> rate >= row[0]).findFirst().orElseThrow();
    return switch (this) {
      case MP3 ->
          rate >= 32_000
              ? Mp3Header.KILOBITS
              : Mp3Header.LOW_RATE_KILOBITS.subList(0, rate >= 16_000 ? 14 : 8);
      case VORBIS ->
          List.of((channels == 2 ? vorbis[1] * 3 / 4 : vorbis[1]) * channels, vorbis[2] * channels);
      case OPUS -> List.of(6 * channels, 256 * channels);
      case AAC -> List.of(8 * channels, 6 * rate * channels / 1000);
    };
  }

  /** Returns the format with the speakers that the encoder expects. */
  AudioFormat asEncoded(AudioFormat format) {
    return format.channels() <= 2
        ? format
        : format.with(Speakers.ofMask(maskFor(format.channels()), format.channels()));
  }

  List<String> options(Bitrate bitrate, Layout layout) {
    List<String> options = new ArrayList<>(List.of("-c:a", encoder));
    // Quality 0 is about 32 kilobits for each channel, and each step adds about 11.
    options.addAll(
        this == VORBIS && layout.sampleRate() > VORBIS_BITRATES_UP_TO
            ? List.of("-q:a", "" + Math.min(10, (bitrate.kilobits() / layout.channels() - 24) / 11))
            : List.of("-b:a", bitrate.toString()));
    // Noise substitution and intensity stereo make stray peaks, and gain nothing at high rates.
    if (this == AAC && bitrate.kilobits() >= 64 * layout.channels()) {
      options.addAll(List.of("-aac_pns", "0", "-aac_is", "0"));
    }
    if (this == OPUS && layout.channels() > 2) {
      options.addAll(List.of("-mapping_family", "1"));
    }
    return options;
  }

  /** Returns the muxer of the file, and one that can be decoded as it arrives. */
  List<String> muxers(int sampleRate) {
    return switch (this) {
      case MP3 -> List.of("f=mp3:id3v2_version=0", "f=mp3:id3v2_version=0:write_xing=0");
      case VORBIS, OPUS -> List.of("f=ogg", "f=ogg");
      case AAC -> List.of("f=ipod:movie_timescale=" + sampleRate, "f=nut");
    };
  }

  /** Returns how many frames ffmpeg's decoder gives before the first one that was encoded. */
  int priming() {
    return switch (this) {
      case MP3 -> Mp3Header.ENCODER_DELAY + Mp3Header.DECODER_DELAY;
      case VORBIS -> 0;
      case OPUS -> 312;
      case AAC -> 1024;
    };
  }

  /**
   * Returns how many frames beyond each end of a file the encoder needs for a seam; 0 if the format
   * cannot cut them off again.
   */
  public int overlap() {
    return switch (this) {
      case MP3 -> 1152;
      case VORBIS -> 0;
      case OPUS -> 3840;
      case AAC -> 2048;
    };
  }

  @Override
  public String toString() {
    return title;
  }
}
