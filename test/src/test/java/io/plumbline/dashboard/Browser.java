package io.plumbline.dashboard;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The machine's own Chromium, headless, and unable to reach anything but 127.0.0.1. */
record Browser(ChromeDriverService service, RemoteWebDriver driver) implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(90);

  /** Skips the test if there is no browser. */
  static Browser open() throws IOException {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> chromedriver = onPath("chromedriver");
    assumeTrue(
        chromium.isPresent() && chromedriver.isPresent(),
        "The browser tests need chromium and chromedriver on the PATH (Debian: chromium-driver)");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(chromium.orElseThrow())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-first-run",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      // Chromium does not start as root with its sandbox.
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(chromedriver.orElseThrow())
            .withLogOutput(OutputStream.nullOutputStream())
            .withTimeout(PATIENCE)
            .build();
    service.start();
    try {
      RemoteWebDriver driver = new RemoteWebDriver(service.getUrl(), options, false);
      driver.manage().timeouts().implicitlyWait(PATIENCE);
      return new Browser(service, driver);
    } catch (WebDriverException e) {
      service.stop();
      throw e;
    }
  }

  void visit(Site site, String path) {
    driver.get(site.address().resolve(path).toString());
  }

  void resize(int width, int height) {
    driver.manage().window().setSize(new Dimension(width, height));
  }

  /** Waits for the element. */
  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** Clicks the element, or the one that an update has just put in its place. */
  void click(String selector) {
    try {
      find(selector).click();
    } catch (StaleElementReferenceException e) {
      click(selector);
    }
  }

  Object evaluate(String expression, Object... arguments) {
    return driver.executeScript("return " + expression, arguments);
  }

  /** Waits until an expression in JavaScript is true. */
  void await(String condition, Object... arguments) throws InterruptedException {
    long started = System.nanoTime();
    while (!Boolean.TRUE.equals(evaluate(condition, arguments))) {
      if (System.nanoTime() - started > PATIENCE.toNanos()) {
        throw new AssertionError(
            "Never true: %s %s. The console has %s, and the page says:%n%s"
                .formatted(
                    condition, Arrays.toString(arguments), complaints(), find("body").getText()));
      }
      Thread.sleep(50);
    }
  }

  /** Waits until the first such element shows the text. */
  void sees(String selector, String text) throws InterruptedException {
    await("document.querySelector(arguments[0])?.innerText.includes(arguments[1])", selector, text);
  }

  /** The console's errors and warnings since the last call. */
  List<String> complaints() {
    return driver.manage().logs().get("browser").getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .map(Path::toFile)
        .findFirst();
  }
}
