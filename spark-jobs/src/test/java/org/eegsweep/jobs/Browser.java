package org.eegsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.eegsweep.testing.Needs;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.remote.RemoteWebDriver;

/** Headless Chromium from the PATH, which can reach nothing but loopback. */
record Browser(ChromeDriverService service, RemoteWebDriver driver) implements AutoCloseable {
  static final int DESKTOP = 1280;
  static final int PHONE = 390;

  static Browser start() throws IOException {
    ChromeOptions options = new ChromeOptions();
    options.setBinary(program("chromium"));
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--disable-dev-shm-usage",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    // Starting the driver ourselves keeps Selenium Manager, which calls out, from running.
    ChromeDriverService service =
        new ChromeDriverService.Builder().usingDriverExecutable(program("chromedriver")).build();
    service.start();
    try {
      RemoteWebDriver driver = new RemoteWebDriver(service.getUrl(), options, false);
      driver.manage().timeouts().implicitlyWait(Duration.ofMinutes(2));
      return new Browser(service, driver);
    } catch (RuntimeException e) {
      service.stop();
      throw e;
    }
  }

  /** Headless windows have a least width, so the page is told its size instead. */
  void open(String address, int width) throws IOException, InterruptedException {
    String metrics =
        """
        {"cmd": "Emulation.setDeviceMetricsOverride",
         "params": {"width": %s, "height": 900, "deviceScaleFactor": 1, "mobile": false}}"""
            .formatted(width);
    URI command =
        URI.create(service.getUrl() + "/session/" + driver.getSessionId() + "/goog/cdp/execute");
    HttpResponse<String> answer =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .build()
            .send(
                HttpRequest.newBuilder(command)
                    .POST(HttpRequest.BodyPublishers.ofString(metrics))
                    .build(),
                HttpResponse.BodyHandlers.ofString());
    assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
    driver.get(address);
  }

  /** Waits for the first such element. */
  WebElement find(String xpath) {
    return driver.findElement(By.xpath(xpath));
  }

  List<String> texts(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream().map(WebElement::getText).toList();
  }

  String evaluate(String expression) {
    return String.valueOf(driver.executeScript("return " + expression));
  }

  /** Saves a picture in the module's {@code target/screenshots}, for a person to look at. */
  void shoot(String name) throws IOException {
    Path folder = Files.createDirectories(Needs.root().resolve("spark-jobs/target/screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      service.stop();
    }
  }

  private static File program(String name) {
    Optional<File> found =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .map(folder -> new File(folder, name))
            .filter(File::canExecute)
            .findFirst();
    Needs.that(found.isPresent(), name + " is not on the PATH");
    return found.orElseThrow();
  }
}
