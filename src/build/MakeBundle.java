import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * Adds a Java runtime to the unpacked archive, and packs that again. The arguments are the build
 * folder, the archive's name, and the JDK to link, which must be of the same release as this one.
 */
public final class MakeBundle {
  private static final Path OWN_JDK = Path.of(System.getProperty("java.home"));
  private static final String MODULE =
      "open module clipit { requires java.desktop; requires java.logging; }";

  private MakeBundle() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path target = Path.of(args[0]);
    Path jdk = Path.of(args[2]);
    Properties release = new Properties();
    try (Reader text = Files.newBufferedReader(jdk.resolve("release"))) {
      release.load(text);
    }
    String system = word(release, "OS_NAME").replace("darwin", "macos");
    String name =
        args[1] + "-" + system + "-" + word(release, "OS_ARCH").replace("amd64", "x86_64");
    Path work = target.resolve("bundle");
    delete(work);
    Path root = Files.createDirectories(work.resolve("packed")).resolve(name);
    run(work, OWN_JDK.resolve("bin/jar"), "xf", target.resolve(args[1] + ".zip"));
    Files.move(work.resolve(args[1]), root);
    Path runtime = root.resolve("runtime");
    link(
        module(Files.move(root.resolve("lib/clipit.jar"), work.resolve("clipit.jar"))),
        jdk,
        runtime,
        system);
    addLicence(runtime.resolve("legal/java.base"), release);
    if (Files.isSameFile(jdk, OWN_JDK)) {
      archiveClasses(root, work);
    }
    if (system.equals("windows")) {
      tool("jar", "-cMf", target.resolve(name + ".zip"), "-C", root.getParent(), name);
    } else {
      Files.delete(root.resolve("bin/clipit.cmd"));
      run(
          root,
          "chmod",
          "+x",
          "bin/clipit",
          "examples/master.sh",
          "examples/parallel.sh",
          "examples/slurm-array.sh");
      run(root.getParent(), "tar", "-czf", target.resolve(name + ".tar.gz"), name);
    }
  }

  private static String word(Properties release, String key) {
    return release.getProperty(key).replace("\"", "").toLowerCase(Locale.ROOT);
  }

  /** A class archive that names a jar would not outlast being unpacked in another folder. */
  private static Path module(Path jar) throws IOException {
    Path source = Files.writeString(jar.resolveSibling("module-info.java"), MODULE);
    tool("javac", "--release", "17", source);
    tool("jar", "-uf", jar, "-C", jar.getParent(), "module-info.class");
    return jar;
  }

  private static void link(Path jar, Path jdk, Path runtime, String system) {
    List<Object> options = new ArrayList<>(List.of("--add-modules", "clipit", "--output", runtime));
    // With line numbers, a bundle of JDK 25 would be over 45 MB.
    options.add("--strip-java-debug-attributes");
    options.addAll(List.of("--no-header-files", "--no-man-pages", "--module-path", jar));
    if (Files.isDirectory(jdk.resolve("jmods"))) {
      options.set(
          options.size() - 1, jar + System.getProperty("path.separator") + jdk.resolve("jmods"));
    }
    if (system.equals("linux")) {
      options.add("--strip-native-debug-symbols=exclude-debuginfo-files");
    }
    tool("jlink", options.toArray());
  }

  /** Debian keeps the runtime's licence apart from its modules. */
  private static void addLicence(Path legal, Properties release) throws IOException {
    if (!Files.exists(legal.resolve("LICENSE"))) {
      String feature = word(release, "JAVA_VERSION").replaceFirst("\\..*", "");
      Files.copy(Path.of("/usr/share/common-licenses/GPL-2"), legal.resolve("LICENSE"));
      Files.copy(
          Path.of("/usr/share/doc/openjdk-" + feature + "-jre-headless/copyright"),
          legal.resolve("copyright"));
    }
  }

  private static void archiveClasses(Path root, Path work)
      throws IOException, InterruptedException {
    Path java = root.resolve("runtime/bin/java");
    run(
        work,
        java,
        "-XX:DumpLoadedClassList=list",
        "-m",
        "clipit/clipit.cli.TrainingRun",
        root.resolve("examples/groove.wav"),
        work);
    run(
        work,
        java,
        "-Xshare:dump",
        "-Xlog:disable",
        "-XX:+UseSerialGC",
        "-XX:ObjectAlignmentInBytes=64",
        "-XX:SharedClassListFile=list",
        "-XX:SharedArchiveFile=" + root.resolve("runtime/classes.jsa"),
        "-m",
        "clipit/clipit.cli.Main");
  }

  private static String[] words(Object... values) {
    return Stream.of(values).map(String::valueOf).toArray(String[]::new);
  }

  private static void tool(String name, Object... arguments) {
    if (ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words(arguments))
        != 0) {
      throw new IllegalStateException(name + " failed");
    }
  }

  private static void run(Path folder, Object... command) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(words(command))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    byte[] said = process.getInputStream().readAllBytes();
    if (process.waitFor() != 0) {
      System.err.write(said);
      throw new IOException(command[0] + " failed");
    }
  }

  /** Windows does not delete what is read-only, as a class archive is. */
  private static void delete(Path folder) throws IOException {
    try (Stream<Path> paths = Files.exists(folder) ? Files.walk(folder) : Stream.empty()) {
      for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
        path.toFile().setWritable(true);
        Files.delete(path);
      }
    }
  }
}
