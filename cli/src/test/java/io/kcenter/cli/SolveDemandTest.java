package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Demands in files, and what {@code solve} says of them. */
class SolveDemandTest {
  private static final String BLOCKS = "x,y,pop\n0,0,\"1,200\"\n3,4,700\n6,8,0\n90,0,100\n";

  @TempDir Path folder;

  private Console solve(String name, String text, String options) throws IOException {
    return Console.run(
        "solve "
            + Files.writeString(folder.resolve(name), text)
            + " "
            + options.replace("~", folder + "/"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--k 1 --cover 95%|This site has 95% of 2,000 people within 5; no single site among the points can have 95% within 4.901.",
        "--k 1 --reach 4|This site has 60% of 2,000 people within 4; no single site among the points can have more.",
        "--within 4 --cover 0.9|These 2 sites have 95% of 2,000 people within 4; 90% takes at least 2 sites among the points."
      })
  void eachQuestionIsAnsweredInASentence(String question, String sentence) throws IOException {
    assertThat(solve("blocks.csv", BLOCKS, "--decimal point --demand-field pop " + question).out())
        .endsWith(sentence + "\n");
  }

  @Test
  void labelsMarkWhoIsLeftOut() throws IOException {
    solve(
        "blocks.csv",
        BLOCKS,
        "--decimal point --demand-field pop --k 1 --reach 5 --labels ~labels.csv --centers ~centers.csv");

    assertThat(Files.readAllLines(folder.resolve("labels.csv")))
        .first()
        .isEqualTo("x,y,pop,cluster,distance,covered");
    assertThat(Files.readString(folder.resolve("labels.csv")))
        .contains(",true\n3,4,700,")
        .endsWith(",false\n");
    assertThat(Files.readString(folder.resolve("centers.csv")))
        .contains("size,cluster_demand,cluster_covered", ",4,2000,1900,");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a.csv|a,w,b~0.5,30,0.5~9.5,12,9.5|w",
        "a.csv|lat;lon;Einwohner~52,5;13,4;30,0~48,1;11,6;12|Einwohner",
        "a.jsonl|[0.5,0.5,30]~[9.5,9.5,12]|[2]",
        "a.jsonl|{'id':'a','point':[0,0],'load':{'kg':'30'}}~{'id':'b','point':[9,9],'load':{'kg':12}}|load.kg",
        "a.jsonl|{'type':'Feature','geometry':{'type':'Point','coordinates':[1,2]},'properties':{'P':30}}~{'type':'Feature','geometry':{'type':'Point','coordinates':[8,9]},'properties':{'P':12}}|P",
        "a.jsonl|{'op':'c','after':{'id':1,'x':0,'y':0,'n':5},'source':{}}~{'op':'c','after':{'id':2,'x':9,'y':9,'n':12},'source':{}}~{'op':'u','before':null,'after':{'id':1,'x':0,'y':0,'n':30},'source':{}}|n"
      })
  void theDemandIsReadAndIsNoCoordinate(String name, String text, String field) throws IOException {
    JsonNode answer =
        solve(
                name,
                text.replace('~', '\n').replace('\'', '"') + "\n",
                "--json --k 1 --reach 1 --demand-field " + field)
            .snapshots()
            .get(0);

    assertThat(List.of(answer.get("demand").asDouble(), answer.get("covered").asDouble()))
        .containsExactly(42.0, 30.0);
    assertThat(answer.at("/centers/0/point")).hasSize(2);
  }

  @Test
  void noDemandIsGuessedOrMadeUp() throws IOException {
    String events = "{\"point\":[0],\"demand\":9}\n";
    assertThat(
            solve("a.jsonl", events, "--json --k 1 --reach 1")
                .snapshots()
                .get(0)
                .get("demand")
                .asDouble())
        .isEqualTo(1);
    assertThat(solve("a.jsonl", events, "--k 1 --reach 1 --demand-field people").err())
        .contains("none of its first records has a demand");
    assertThat(solve("a.jsonl", events, "--k 1 --reach 1 --demand-field point[0]").err())
        .contains("would be a coordinate too");

    Console done =
        solve(
            "a.csv",
            "x,y,n\n0,0,4\n1,1,\n2,2,-666666666\n3,3,NA\n4,4,1e999\n",
            "--k 1 --reach 1 --demand-field n");
    assertThat(done.err().lines().filter(line -> line.contains("bad-demand"))).hasSize(4);
    assertThat(done.out()).contains("100% of a total n of 4 within 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " --cover 0.8 --demand-field population",
        " --reach 90km --demand-field population",
        " --outliers 3"
      })
  void eachCenterOfARangeHelps(String question) {
    List<JsonNode> answers =
        Console.run("solve ../examples/towns.csv --json --k 2..9" + question).snapshots();

    assertThat(answers)
        .extracting(answer -> answer.get("k").asInt())
        .containsExactly(2, 3, 4, 5, 6, 7, 8, 9);
    assertThat(answers)
        .extracting(
            answer ->
                answer.has("reach")
                    ? answer.get("covered").asDouble()
                    : -answer.get("radius").asDouble())
        .isSorted();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--k 5..2|must rise",
        "--k 0..2|at least 1",
        "--k 1..3 --within 2|cannot be a range",
        "--cover 95|such as 0.95",
        "--cover most|such as 0.95",
        "--reach 2km|has a unit"
      })
  void aWrongQuestionIsRefused(String question, String words) throws IOException {
    Console done = solve("blocks.csv", BLOCKS, question);
    assertThat(done.status()).isEqualTo(2);
    assertThat(done.err()).contains(words);
  }
}
