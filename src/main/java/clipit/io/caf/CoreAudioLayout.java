package clipit.io.caf;

import static java.nio.ByteOrder.BIG_ENDIAN;

import clipit.io.chunk.Chunk;
import clipit.io.file.Bytes;
import clipit.io.meta.Metadata;
import clipit.io.sample.Speakers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Apple's channel layout, which is the {@code chan} chunk of CAF and the {@code CHAN} of AIFF. */
public final class CoreAudioLayout {
  private static final int BY_DESCRIPTIONS = 0;
  private static final int BY_BITMAP = 1;
  private static final int DISCRETE = 147;
  private static final Set<Integer> AMBISONIC = Set.of(107, 190, 191);

  /** Few programs know the tags from this one on. */
  private static final int FIRST_NEW_TAG = 185;

  private static final int UNKNOWN = 0xFFFF;
  private static final int HEADER = 12;
  private static final int DESCRIPTION = 20;

  /**
   * A letter for each of Apple's labels 1 to 18, which are also the bits of WAV's mask: front left
   * and right, centre, LFE, surround left and right, centre left and right, centre surround, side
   * left and right, top, and three speakers each high in front and high behind.
   */
  private static final String LABELS = "LRCFlrabsmnTUVWXYZ";

  private static final int REAR_LEFT = 33;
  private static final int REAR_RIGHT = 34;
  private static final int SECOND_LFE = 37;
  private static final int MONO = 42;

  /** Each tag's channels in those letters; p and q are the rear pair, and ? has no bit in WAV. */
  private static final String TAGS =
      " 100=C 101=LR 102=LR 108=LRlr 109=LRlrC 110=LRlrCs 111=LRlrCs?? 112=LRlrUWXZ 113=LRC 114=CLR"
          + " 115=LRCs 116=CLRs 117=LRClr 118=LRlrC 119=LCRlr 120=CLRlr 121=LRCFlr 122=LRlrCF"
          + " 123=LCRlrF 124=CLRlrF 125=LRCFlrs 126=LRCFlrab 127=CabLRlrF 128=LRCFlrpq 129=LRlrCFab"
          + " 130=LRCFlr?? 131=LRs 132=LRlr 133=LRF 134=LRFs 135=LRFlr 136=LRCF 137=LRCFs 138=LRlrF"
          + " 139=LRlrCs 140=LRlrCpq 141=CLRlrs 142=CLRlrsF 143=CLRlrpq 144=CLRlrpqs 148=LRlrCab"
          + " 149=CF 150=LCR 151=LCRs 152=LCRF 153=LRsF 154=LCRsF 155=LCRlrs 156=LCRlrpq"
          + " 157=LCRlrFs 158=LCRlrFT 159=LCRlrFV 160=LCRlrFpq 161=LCRlrFab 162=LCRlrFmn"
          + " 163=LCRlrF?? 164=LCRlrFUW 165=LCRlrFsT 166=LCRlrFsV 167=LCRlrFTV 168=CLRF 169=CLRsF"
          + " 170=abLRlr 171=CLRpqT 172=CsLRpq 173=abLRlrF 174=CLRpqTF 175=CsLRpqF 176=aCbLRlr"
          + " 177=aCbLRlrF 178=abLRlrpq 179=aCbLRlsr 180=abLRlrpqF 181=aCbLRlsrF 182=CLRlrFs"
          + " 183=CLRlrpqF 184=CLRlrFUW 185=LRpq 186=LRCpq 187=LRCFpq 188=LRCFsmn 189=LRCFpqlr"
          + " 192=LRCFlrpqUWXZ 193=LRCFlrpq??UW??XZ 194=LRCFlr?? 195=LRCFlrUWXZ 196=LRCFlrpq??"
          + " 197=LRsC 198=lrLRCs 199=lrLRCsF 200=LCRlsrF 201=LRlrpqCF 202=LRpqlrCFUWXZ"
          + " 203=LRpqlrCFUW??XZ 204=abCFpqLRs?mnUWVTXZ??Y??? 205=LRCFlrUW 206=LRCFpq?mnUWY"
          + " 207=LRCFlrUWXZ 208=LRCFlrUWVXZT 209=LRCFlrpqUWVXZT 210=LRCFpqmnUWXZ"
          + " 211=LRCFpqmnUWXZ?? 212=LCRpq 213=LCRpqF 214=LCRmnsF 215=LCRlrpqF 216=LRpqC 217=LRpqCF"
          + " 218=LRlrCsF 219=LRpqlrCF ";

  private CoreAudioLayout() {}

  public static Speakers speakers(@Nullable Chunk chunk, int channels) throws IOException {
    if (chunk == null || chunk.size() < HEADER) {
      return Speakers.ofMask(0, channels);
    }
    ByteBuffer fields = chunk.body().fields(0, HEADER + DESCRIPTION * channels, BIG_ENDIAN);
    int tag = fields.getInt(0) >>> 16;
    if (tag == BY_BITMAP) {
      return Speakers.ofMask(fields.getInt(4), channels);
    }
    if (AMBISONIC.contains(tag)) {
      return Speakers.ofMask(0, channels).with(Speakers.Basis.AMBISONIC);
    }
    StringBuilder letters = new StringBuilder();
    int end = tag == BY_DESCRIPTIONS ? fields.limit() : 0;
    for (int at = HEADER; at + DESCRIPTION <= end; at += DESCRIPTION) {
      letters.append(letter(fields.getInt(at)));
    }
    int entry = TAGS.indexOf(" " + tag + "=");
    if (entry >= 0) {
      letters.append(TAGS, TAGS.indexOf('=', entry) + 1, TAGS.indexOf(' ', entry + 1));
    }
    return letters.length() == channels
        ? speakers(letters.toString())
        : Speakers.ofMask(0, channels);
  }

  private static char letter(int label) {
    return switch (label) {
      case REAR_LEFT -> 'p';
      case REAR_RIGHT -> 'q';
      case MONO -> 'C';
      case SECOND_LFE -> 'F';
      default -> label >= 1 && label <= LABELS.length() ? LABELS.charAt(label - 1) : '?';
    };
  }

  /** Where there is a rear pair, that is WAV's back pair, and the surround pair is at the sides. */
  private static Speakers speakers(String letters) {
    String asInWav =
        letters.indexOf('p') < 0
            ? letters
            : letters.replace('l', 'm').replace('r', 'n').replace('p', 'l').replace('q', 'r');
    List<Integer> bits = new ArrayList<>();
    for (int i = 0; i < asInWav.length(); i++) {
      int label = LABELS.indexOf(asInWav.charAt(i));
      bits.add(label < 0 || bits.contains(1 << label) ? 0 : 1 << label);
    }
    return Speakers.stated(bits);
  }

  /** Hands the chunk on, with a name to be warned of if it says more than the speakers do. */
  public static void read(Chunk chunk, Speakers speakers, Metadata into) throws IOException {
    int tag =
        chunk.size() < HEADER ? UNKNOWN : chunk.body().fields(0, 4, BIG_ENDIAN).getInt() >>> 16;
    boolean saysNoMore =
        !speakers.bits().contains(0) || tag == DISCRETE || tag == UNKNOWN || tag == BY_BITMAP;
    List<String> lost = saysNoMore ? List.of() : List.of("channel layout");
    into.add(new Metadata.Part(Metadata.Family.CORE_AUDIO, "chan", chunk.body(), lost));
  }

  /** Returns the chunk that came with the metadata if it still fits, or else a new one. */
  public static List<Chunk> write(String id, Speakers speakers, Metadata from) throws IOException {
    for (Metadata.Part part : from.takeParts(Metadata.Family.CORE_AUDIO)) {
      Chunk old = Chunk.of(id, part.body());
      if (fits(old, speakers.bits().size())
          && speakers(old, speakers.bits().size()).bits().equals(speakers.bits())) {
        return List.of(old);
      }
    }
    return write(id, speakers);
  }

  /** A tag has its number of channels in its low half. */
  private static boolean fits(Chunk chunk, int channels) throws IOException {
    return chunk.size() >= HEADER
        && List.of(0, channels).contains((int) chunk.body().fields(2, 2, BIG_ENDIAN).getShort());
  }

  /** Returns a chunk for the speakers, or none if none is needed. */
  public static List<Chunk> write(String id, Speakers speakers) {
    if (speakers.goesWithoutSaying()) {
      return List.of();
    }
    if (speakers.mask() == 0) {
      Bytes tag = Bytes.ofInt((DISCRETE << 16) | speakers.bits().size(), BIG_ENDIAN);
      return List.of(Chunk.of(id, tag, Bytes.zeros(8)));
    }
    ByteBuffer out =
        ByteBuffer.allocate(HEADER).putInt(BY_BITMAP << 16).putInt(speakers.mask()).putInt(0);
    // Some programs know only the tags.
    for (String entry : TAGS.strip().split(" ", -1)) {
      String letters = entry.substring(4);
      int tag = Integer.parseInt(entry.substring(0, 3));
      boolean known = tag < FIRST_NEW_TAG && letters.indexOf('?') < 0 && letters.indexOf('p') < 0;
      if (known && speakers(letters).bits().equals(speakers.bits())) {
        out.putInt(0, tag << 16 | letters.length()).putInt(4, 0);
        break;
      }
    }
    return List.of(Chunk.of(id, Bytes.of(out)));
  }
}
