package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.cli.embedded.EmbeddedKafka;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class SaslTest {
  private static final String MODULE =
      "org.apache.kafka.common.security.plain.PlainLoginModule required ";

  @TempDir Path folder;

  private String config(EmbeddedKafka kafka, String login) throws IOException {
    return " --kafka-config "
        + Files.writeString(
            folder.resolve("client.properties"),
            "bootstrap.servers="
                + kafka.servers()
                + "\nsecurity.protocol=SASL_PLAINTEXT\nsasl.mechanism=PLAIN\nsasl.jaas.config="
                + MODULE
                + login);
  }

  @Test
  @Timeout(120)
  void logsInFromAFileAndNeverShowsThePassword() throws Exception {
    Map<String, String> broker =
        Map.of(
            "listener.security.protocol.map", "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms", "PLAIN",
            "sasl.mechanism.inter.broker.protocol", "PLAIN",
            "listener.name.client.plain.sasl.jaas.config",
                MODULE + "username=\"job\" password=\"opensesame\" user_job=\"opensesame\";");
    try (EmbeddedKafka kafka = EmbeddedKafka.start(broker)) {
      String good = config(kafka, "username=\"job\" password=\"opensesame\";");
      Path empty = Files.writeString(folder.resolve("empty.jsonl"), "");
      Path points = Files.writeString(folder.resolve("points.csv"), "x,y\n1,2\n");
      assertThat(Console.run("send --create-topic --topic in --input " + points + good).status())
          .isZero();
      assertThat(Console.run("send --create-topic --topic out --input " + empty + good).status())
          .isZero();
      assertThat(
              Console.run("run --bounded --every 1000d --topic in --output-topic out" + good).err())
          .contains("1 applied");
      assertThat(Console.run("view --topic out --html " + folder.resolve("page.html") + good).err())
          .contains("1 snapshots");

      for (String login :
          List.of(
              "username=\"job\" password=\"hunter2\";", "username=\"job\" password=my hunter2;")) {
        Console refused = Console.run("run --topic in" + config(kafka, login));
        assertThat(refused.status()).isNotZero();
        assertThat(refused.err()).hasLineCount(1).doesNotContain("hunter2");
      }
      assertThat(Console.run("run --kafak sasl.password=hunter2").err())
          .contains("--kafak")
          .doesNotContain("hunter2");
    }
  }
}
