package clipit.dsp.oversampling;

import clipit.dsp.filter.Band;
import clipit.dsp.kernel.Adaa;
import clipit.dsp.kernel.CurveKernel;
import clipit.dsp.kernel.CurveTable;
import clipit.dsp.kernel.CurveTraits;
import clipit.dsp.kernel.SampledCurve;
import clipit.dsp.kernel.TableKernel;
import clipit.dsp.kernel.TanhKernel;
import clipit.testing.Signals;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner loops at 4×, per sample at the file's rate. Run by {@code scripts/bench kernels}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(KernelBenchmark.SAMPLES)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
public class KernelBenchmark {
  static final int SAMPLES = 8000;

  private static final Band BAND = new Band(Band.USUAL_EDGE, false, false);

  final Oversampler fixed = new FixedOversampler(4, true, BAND);
  private final float[] window = OversamplerTest.chord(SAMPLES + 400);
  private final float[] out = new float[SAMPLES];
  private final Workspace workspace = new Workspace();
  private final CurveKernel tanh = new TanhKernel(1, 1);
  private final CurveKernel table = new TableKernel(new CurveTable(Math::tanh, new double[0], 0));
  private final Oversampler.Drive drive =
      new Oversampler.Drive(
          new SampledCurve(tanh, new CurveTraits(CurveTraits.Texture.SMOOTH, 1, 0, 0, false, 0, 0)),
          4,
          0);

  public KernelBenchmark() {
    workspace.signal.load(Signals.noise(4 * SAMPLES, 3, 2), 0, 4 * SAMPLES, 1, 1);
  }

  @Benchmark
  public void steepFilter() {
    BAND.in().up(workspace.signal, 4, workspace.spare);
  }

  @Benchmark
  public void adaaOfTanh() {
    Adaa.average(tanh, workspace.signal, 1, workspace.spare, workspace.kernels);
  }

  @Benchmark
  public void adaaByTable() {
    Adaa.average(table, workspace.signal, 1, workspace.spare, workspace.kernels);
  }

  @Benchmark
  public float[] wholeOversampler() {
    fixed.apply(drive, window, 0, out, SAMPLES, workspace);
    return out;
  }

  @Benchmark
  public float truePeak() {
    return TruePeakDetector.standard().detect(window, 100, SAMPLES, 1.6f, out, workspace);
  }
}
