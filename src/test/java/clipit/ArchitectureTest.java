package clipit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package may use only those after it. */
  private static final List<String> ORDER =
      List.of(
          "cli",
          "api",
          "report",
          "batch",
          "batch.run",
          "batch.plan",
          "batch.update",
          "batch.find",
          "render.listen",
          "render",
          "render.group",
          "render.path",
          "render.play",
          "render.settings",
          "level",
          "raw",
          "edge",
          "chain",
          "gear",
          "stage",
          "meter",
          "curve",
          "io",
          "io.lossy",
          "io.ffmpeg",
          "io.mp4",
          "io.ogg",
          "io.vorbis",
          "io.flac",
          "io.aiff",
          "io.caf",
          "io.w64",
          "io.wav",
          "io.chunk",
          "io.container",
          "io.meta",
          "io.sample",
          "io.file",
          "block",
          "dsp.repair",
          "dsp.perceptual",
          "dsp.resampling",
          "dsp.oversampling",
          "dsp.kernel",
          "dsp.filter",
          "dsp",
          "key",
          "notice");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("clipit");

  @Test
  void dependenciesRunOneWay() {
    assertThat(CLASSES)
        .extracting(type -> type.getPackageName().substring("clipit.".length()))
        .hasSameElementsAs(ORDER);
    for (int i = 1; i < ORDER.size(); i++) {
      String[] above =
          ORDER.subList(0, i).stream().map(name -> "clipit." + name).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("clipit." + ORDER.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(CLASSES);
    }
  }

  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage("clipit.cli")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }

  @Test
  void theLibraryNeedsNoOptionalDependency() {
    noClasses()
        .that()
        .resideOutsideOfPackages("clipit.cli", "clipit.report")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "me.tongfei..", "clipit.report")
        .check(CLASSES);
  }

  @Test
  void jsonIsLoadedOnlyForReportsAndCaptures() {
    noClasses()
        .that()
        .resideOutsideOfPackage("clipit.report")
        .and()
        .haveNameNotMatching("clipit\\.gear\\.Json.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml..")
        .check(CLASSES);
  }

  @Test
  void filesGoThroughNio() {
    noClasses()
        .that()
        .resideOutsideOfPackage("clipit.cli")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.(File|FileInputStream|FileOutputStream|RandomAccessFile)")
        .check(CLASSES);
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<JavaClass> shown =
        CLASSES.getPackage("clipit.api").getClasses().stream()
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(member -> member.getAllInvolvedRawTypes().stream())
            .toList();
    assertThat(shown).isNotEmpty().allMatch(type -> !type.getName().matches("clipit\\.(?!api).*"));
  }

  @Test
  void everyMethodThatTheJvmOptionsNameExists() throws IOException {
    List<String> methods = new ArrayList<>();
    CLASSES.forEach(
        type ->
            type.getMethods()
                .forEach(method -> methods.add(type.getName() + "::" + method.getName())));
    List<String> patterns =
        Files.readAllLines(Path.of("src/main/dist/lib/jvm.options")).stream()
            .filter(line -> line.contains("::"))
            .map(line -> line.split(",")[1].replace("$", "\\$").replace("*", ".*"))
            .toList();
    assertThat(patterns)
        .isNotEmpty()
        .allMatch(pattern -> methods.stream().anyMatch(method -> method.matches(pattern)));
    for (String pattern : patterns.stream().filter(one -> one.startsWith("clipit")).toList()) {
      Path source = Path.of("src/main/java", pattern.split("::")[0].replace('.', '/') + ".java");
      assertThat(source).content().as("whoever changes it must know").contains("jvm.options");
    }
  }
}
