package clipit.dsp;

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

  final float[] window = Signals.noise(SAMPLES + 200, 0.9, 1);
  private final float[] out = new float[SAMPLES];
  private final Workspace workspace = new Workspace();
  private final MidpointFilter steep = MidpointFilter.ofHalfBand(Oversampler.halfBand(0));
  private final CurveTable tanh = CurveTable.tanh();
  private final CurveTable table = new CurveTable(Math::tanh, new double[0], 0);

  public KernelBenchmark() {
    workspace.signal.load(Signals.noise(4 * window.length, 3, 2), 0, 4 * window.length, 1, 1);
  }

  @Benchmark
  public void steepFilter() {
    steep.interpolate(workspace.signal, 4);
  }

  @Benchmark
  public void adaaOfTanh() {
    workspace.shaper().average(tanh, workspace.signal, workspace.shaped);
  }

  @Benchmark
  public void adaaByTable() {
    workspace.shaper().average(table, workspace.signal, workspace.shaped);
  }

  @Benchmark
  public float[] wholeOversampler() {
    Oversampler.of(4, true).apply(tanh, 4, window, out, SAMPLES, workspace);
    return out;
  }

  @Benchmark
  public float truePeak() {
    return TruePeakDetector.standard().detect(window, 100, SAMPLES, 1.6f, out, workspace);
  }
}
