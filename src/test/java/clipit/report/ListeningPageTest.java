package clipit.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import clipit.cli.Shell;
import clipit.testing.Material;
import clipit.testing.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** The listening page in a real browser. */
@Tag("slow")
class ListeningPageTest {
  private static final String NAME = "<img src=x onerror=document.title=1>&.wav";

  /** This notes what reaches the speakers, and changes none of it. */
  private static final String SPY =
      """
      window.sources = [];
      const connect = AudioNode.prototype.connect;
      AudioNode.prototype.connect = function (to) {
        if (this instanceof AudioBufferSourceNode) sources.push({ node: this, gain: to.gain });
        return connect.call(this, to);
      };
      """;

  private static final String GAINS =
      "sources.slice(-2).map(s => Math.round(100 * s.gain.value)).join()";

  private static ChromeDriver browser;
  private static String page;
  private static String candidates;
  private static String batch;
  private static String thirty;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    Programs.require("chromium");
    Programs.require("chromedriver");
    Shell shell = new Shell().write("in.wav", Material.wav(Material.groove(5, 0.9, 1)));
    shell.run("in.wav --drive 12 --report r.html --listen", NAME).succeeds();
    page = Files.write(folder.resolve("r.html"), shell.read("r.html")).toUri().toString();
    String listen = " --report r.html --listen --title " + "Long".repeat(60);
    shell.run("in.wav -o tries --type tanh|hard --drive 6|12 --variants all" + listen).succeeds();
    candidates = Files.write(folder.resolve("c.html"), shell.read("r.html")).toUri().toString();
    for (int i = 1; i <= 4; i++) {
      shell.write("in/" + i + ".wav", Material.wav(Material.groove(1, 0.2 * i, 1)));
    }
    shell.run("in out --drive 12" + listen).succeeds();
    batch = Files.write(folder.resolve("b.html"), shell.read("r.html")).toUri().toString();
    shell.run("in/1.wav -o many --drive 1..12 --variants 30" + listen).succeeds();
    thirty = Files.write(folder.resolve("t.html"), shell.read("r.html")).toUri().toString();
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.find("chromedriver").orElseThrow().toFile())
                .build(),
            new ChromeOptions()
                .setBinary(Programs.find("chromium").orElseThrow().toFile())
                .addArguments(
                    "--headless=new",
                    "--no-sandbox",
                    "--disable-dev-shm-usage",
                    "--disable-background-networking"));
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void openSingleFile() {
    open(page, 1100);
  }

  private static void open(String address, int width) {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 700, "deviceScaleFactor", 1, "mobile", width < 500));
    browser.get(address);
    browser.executeScript(SPY);
  }

  private static WebElement control(String action) {
    return browser.findElement(By.cssSelector("[data-action='" + action + "']"));
  }

  private static void keyDown(Map<String, Object> fields) {
    Map<String, Object> event = new HashMap<>(fields);
    event.put("type", "keyDown");
    browser.executeCdpCommand("Input.dispatchKeyEvent", event);
  }

  private static Object value(String expression) {
    return browser.executeScript("return " + expression);
  }

  private static void await(String condition) {
    browser.executeAsyncScript(
        "const look = () => " + condition + " ? arguments[0]() : setTimeout(look, 10); look()");
  }

  private static void press(String key) {
    new Actions(browser).sendKeys(key).perform();
  }

  private static String status() {
    return browser.findElement(By.cssSelector("[role=status]")).getText();
  }

  @Test
  void switchingChangesOnlyTheGainsOfBothRunningExcerpts() {
    browser.findElement(By.cssSelector("[data-action=play]")).click();
    await(GAINS + " === '100,0'");
    assertThat(value("sources.map(s => s.node.buffer.duration.toFixed(2)).join()"))
        .isEqualTo("5.00,5.00");
    String slider = "Number(document.querySelector('input').value)";
    await(slider + " > 0.1");
    press("b");
    await(GAINS + " === '0,100'");
    press("d");
    await(GAINS + " === '-100,100'");
    assertThat(value("sources.length")).isEqualTo(2L);
    press("p");
    Object paused = value(slider);
    assertThat(value("document.querySelector('[aria-pressed=true] span').textContent"))
        .isEqualTo("Difference");
    browser.executeScript(
        "const start = AudioBufferSourceNode.prototype.start; window.starts ="
            + " [];AudioBufferSourceNode.prototype.start = function (...a) { starts.push(a);"
            + " start.apply(this, a); };");
    press("a");
    await("starts.length === 2");
    assertThat(value("starts[0].join() === starts[1].join()")).isEqualTo(true);
    assertThat(((Number) value("starts[0][1] / 5")).doubleValue())
        .isCloseTo(((Number) paused).doubleValue(), within(0.1));
  }

  /** Of the 65,536 ways to answer, 2,517 have twelve or more right. */
  @Test
  void trialCountsWhatWasReallyPlayed() {
    press("t");
    for (int round = 1; round <= 16; round++) {
      await("sources.length === " + 2 * round + " && /^(0,100|100,0)$/.test(" + GAINS + ")");
      assertThat(status()).startsWith("Round " + round + " of 16");
      press(value(GAINS).equals("100,0") == round > 4 ? "1" : "2");
    }
    assertThat(status()).startsWith("12 of 16 right").contains("by guessing is 3.84%");
  }

  @Test
  void namesStayTextAndThePageFitsPhoneAndLoadsNothing() {
    assertThat(browser.findElement(By.tagName("h3")).getText()).isEqualTo(NAME);
    assertThat(value("document.images.length + performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
    open(page, 340);
    press("t");
    assertThat(value("document.documentElement.scrollWidth")).isEqualTo(340L);
  }

  @Test
  void doubleTapOrHeldEnterAnswersOneRound() {
    new Actions(browser).doubleClick(control("trial")).perform();
    await("sources.length === 2");
    assertThat(status()).startsWith("Round 1 of");
    new Actions(browser).doubleClick(control("is-0")).perform();
    await("sources.length === 4");
    assertThat(status()).startsWith("Round 2 of");
    keyDown(Map.of("key", "Enter", "text", "\r", "autoRepeat", true));
    assertThat(status()).startsWith("Round 2 of");
  }

  @Test
  void candidatesShareOnePlayerAndAnyTwoMakeATrial() {
    open(candidates, 1100);
    String gains = GAINS.replace("-2", "-5");
    press("3");
    await(gains + " === '0,0,0,100,0'");
    browser.executeScript(
        "document.querySelectorAll('select').forEach((s, i) => s.value = 2 + 2 * i)");
    press("t");
    await("sources.length === 10 && /^0,0,(100,0,0|0,0,100)$/.test(" + gains + ")");
    press(value(gains).equals("0,0,100,0,0") ? "1" : "2");
    await("sources.length === 15");
    press("t");
    assertThat(status()).startsWith("1 of 1 right");
  }

  @Test
  void inABatchKeysPlayWhatIsOnTheScreenAndRowsLeadToTheirPlayers() {
    open(batch, 1100);
    String lit = "[...document.querySelectorAll('[aria-pressed=true]')]";
    assertThat(value(lit + ".length")).isEqualTo(0L);
    assertThat(browser.findElement(By.cssSelector("#listen0 h3")).getText())
        .contains("4.wav", "changed most");
    browser.findElement(By.cssSelector("a[href='#listen2']")).click();
    press("b");
    assertThat(value(lit + ".map(button => button.closest('section').id).join()"))
        .isEqualTo("listen2");
  }

  @Test
  void keysWorkOnALayoutThatIsNotLatin() {
    keyDown(Map.of("key", "и", "code", "KeyB", "text", "и"));
    await(GAINS + " === '0,100'");
    assertThat(control("1").getDomAttribute("aria-pressed")).isEqualTo("true");
  }

  @Test
  void playerShowsTheWaveformAndTheTime() {
    browser.executeScript("const s = document.querySelector('input'); s.value = 0.5; s.oninput()");
    assertThat(browser.findElement(By.className("position")).getText()).isEqualTo("0:02.5");
    assertThat((Boolean) value("document.querySelector('.listen path').getBBox().height > 50"))
        .isTrue();
  }

  @Test
  void choiceStandsOutInForcedColours() {
    String background = "background-color";
    try {
      emulate(List.of(Map.of("name", "forced-colors", "value", "active")));
      press("b");
      assertThat(control("1").getCssValue(background))
          .isNotEqualTo(control("0").getCssValue(background));
    } finally {
      emulate(List.of());
    }
  }

  private static void emulate(List<Object> features) {
    browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("features", features));
  }

  @ParameterizedTest
  @ValueSource(ints = {340, 821, 890, 961})
  void tableAndLongTitleFitAnyWidth(int width) {
    open(candidates, width);
    assertThat((Long) value("document.documentElement.scrollWidth")).isLessThanOrEqualTo(width);
  }

  @Test
  void linkChoosesItsCandidateForTheTrialWhoseScoreStays() {
    open(candidates, 1100);
    browser.findElement(By.cssSelector(".jump[data-side='3']")).click();
    String name = control("3").findElement(By.tagName("span")).getText();
    assertThat(control("3").getDomAttribute("aria-pressed")).isEqualTo("true");
    browser.executeScript("document.querySelector('select').focus()");
    press("t");
    await("sources.length === 5");
    assertThat(control("is-1").getText()).contains(name);
    press("1");
    await("sources.length === 10");
    press("t");
    await("document.querySelector('.scores li')");
    await(
        "(document.querySelector('[data-action=trial]').click(),"
            + " /^Round/.test(document.querySelector('[role=status]').textContent))");
    assertThat(browser.findElement(By.cssSelector(".scores")).getText())
        .contains("of 1 right", "Before and " + name);
  }

  @Test
  void onPhoneControlsAreLargeAndStandStillAndTheWaveformSeeks() {
    open(candidates, 340);
    int top = control("trial").getRect().y;
    for (String key : List.of("3", "d", "n", "p")) {
      press(key);
      assertThat(control("trial").getRect().y).isEqualTo(top);
    }
    assertThat(control("4").getDomAttribute("aria-pressed")).isEqualTo("true");
    assertThat(browser.findElements(By.cssSelector(".listen input, .listen select")))
        .allMatch(each -> each.getRect().height >= 44);
    browser.findElement(By.cssSelector(".listen svg")).click();
    assertThat(((Number) value("Number(document.querySelector('input').value)")).doubleValue())
        .isCloseTo(0.5, within(0.03));
  }

  @Test
  void thirtyCandidatesAndThePlayButtonFitOnAPhone() {
    open(thirty, 340);
    assertThat(control("play").getRect().y - control("0").getRect().y).isLessThan(300);
    press("9");
    press("n");
    await("sources.length === 31 && sources[10].gain.value > 0.99");
    control("30").click();
    await("sources[30].gain.value > 0.99");
    assertThat(value("sources.filter(s => s.gain.value > 0.02).length")).isEqualTo(1L);
  }

  @Test
  void shiftTabKeepsTheFocusBelowTheTablesHeading() {
    open(thirty, 1100);
    browser.executeScript("[...document.querySelectorAll('tbody a')].pop().focus()");
    for (int link = 0; link < 55; link++) {
      new Actions(browser).keyDown(Keys.SHIFT).sendKeys(Keys.TAB).keyUp(Keys.SHIFT).perform();
      assertThat(
              value(
                  "document.activeElement.getBoundingClientRect().top >="
                      + " document.querySelector('thead th').getBoundingClientRect().bottom"))
          .isEqualTo(true);
    }
  }

  /**
   * A cross-fade between two like sides is smoother than one between unlike ones, which would tell
   * X.
   */
  @Test
  void inATrialEverySwitchGoesThroughSilence() {
    press("t");
    await("sources.length === 2 && /^(0,100|100,0)$/.test(" + GAINS + ")");
    browser.executeScript(
        "const set = AudioParam.prototype.setTargetAtTime; AudioParam.prototype.setTargetAtTime ="
            + " function (...a) { ramps.push(a); set.apply(this, a); };");
    for (String key : List.of("a", "x", "b", "x")) {
      browser.executeScript("window.ramps = []");
      press(key);
      await("ramps.length === 4");
      assertThat(value("ramps[0][0] + ramps[1][0]")).isEqualTo(0L);
      assertThat(((Number) value("(ramps[2][1] - ramps[1][1]) / ramps[1][2]")).doubleValue())
          .as("time constants of silence")
          .isGreaterThan(8);
    }
  }
}
