package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How solve says that a key has no answer. A degree of latitude is 111.195 km. */
class SolveRefusalTest {
  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("towns.csv"), "id,lat,lon\nnear,51,8\nfar,53,8\nhere,50,8\n");
    Files.writeString(folder.resolve("plots.csv"), "lat,lon\n50,8\n");
    Files.writeString(folder.resolve("depots.csv"), "lat,lon\n53,8\n");
  }

  private Console solve(String options) {
    return Console.run(
        ("solve ~towns.csv --candidates ~plots.csv " + options).replace("~", folder + "/"));
  }

  @Test
  void aPersonIsToldTheRadiusThatReachesEveryPoint() {
    Console refused = solve("--within 20km");

    assertThat(refused.status()).isEqualTo(3);
    assertThat(refused.err())
        .contains(
            "no candidate is within 20 km of point \"far\"; add a candidate near it, or raise --within to 333.6 km")
        .doesNotContain("{", "rejected");
    assertThat(solve("--within 333.6km").status()).isZero();
    assertThat(solve("--within 333.5km").status()).isEqualTo(3);
  }

  @Test
  void fixedCentersReachPointsToo() {
    assertThat(solve("--within 20km --fixed ~depots.csv").err())
        .contains("no candidate or fixed center is within 20 km of point \"near\"", "111.2 km");
  }

  @Test
  void aProgramGetsTheReject() {
    Console asJson = solve("--within 20km --json");
    Console toFile = solve("--within 20km --rejects ~rejects.jsonl");

    assertThat(asJson.status()).isEqualTo(toFile.status()).isEqualTo(3);
    assertThat(asJson.err())
        .contains("{\"reason\":\"out-of-reach\"", "within 20000.0 m")
        .doesNotContain("raise --within");
    assertThat(toFile.err()).contains("raise --within to 333.6 km");
    assertThat(folder.resolve("rejects.jsonl"))
        .content()
        .startsWith("{\"reason\":\"out-of-reach\"")
        .hasLineCount(1);
  }
}
