import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Synthesises the example clip: {@code java src/build/MakeExample.java examples/groove.wav}. */
public final class MakeExample {
  private static final int RATE = 44_100;
  private static final int FRAMES = 2 * RATE;
  private static final double BEAT_SECONDS = 0.5;
  private static final double[] BASS_HERTZ = {55, 55, 65.41, 73.42};
  private static final double[] CHORD_HERTZ = {220, 261.63, 329.63};

  private MakeExample() {}

  public static void main(String[] args) throws IOException {
    Random random = new Random(1);
    ByteBuffer bytes = ByteBuffer.allocate(4 * FRAMES).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = 0; n < FRAMES; n++) {
      double time = (double) n / RATE;
      int beat = (int) (time / BEAT_SECONDS);
      double age = time % BEAT_SECONDS;
      double fade = Math.min(1, (BEAT_SECONDS - age) / 0.01);
      double drum = beat % 2 == 0 ? kick(age) : 0.2 * random.nextGaussian() * decay(age, 0.05);
      double centre = drum + 0.22 * sine(BASS_HERTZ[beat] * age) * decay(age, 0.3);
      for (int side = 0; side < 2; side++) {
        bytes.putShort((short) Math.round(32767 * fade * (centre + chord(age, 1 + 0.004 * side))));
      }
    }
    AudioFormat format = new AudioFormat(RATE, 16, 2, true, false);
    AudioInputStream audio =
        new AudioInputStream(new ByteArrayInputStream(bytes.array()), format, FRAMES);
    AudioSystem.write(audio, AudioFileFormat.Type.WAVE, new File(args[0]));
  }

  private static double kick(double age) {
    return 0.55 * sine(50 * age + 3 * (1 - decay(age, 0.03))) * decay(age, 0.12);
  }

  private static double chord(double age, double detune) {
    double sum = 0;
    for (double hertz : CHORD_HERTZ) {
      sum += 0.05 * sine(hertz * detune * age) * decay(age, 0.25);
    }
    return sum;
  }

  private static double sine(double cycles) {
    return StrictMath.sin(2 * Math.PI * cycles);
  }

  private static double decay(double age, double seconds) {
    return StrictMath.exp(-age / seconds);
  }
}
