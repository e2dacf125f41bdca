package io.kcenter.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.kcenter.cli.embedded.EmbeddedKafka;
import io.kcenter.job.kafka.Brokers;
import io.kcenter.job.options.KafkaOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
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

  @Test
  @Timeout(120)
  void aMissingPermissionIsOneLineAtTheStart() throws Exception {
    Map<String, String> broker =
        Map.of(
            "listener.security.protocol.map",
            "CLIENT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
            "sasl.enabled.mechanisms",
            "PLAIN",
            "sasl.mechanism.inter.broker.protocol",
            "PLAIN",
            "listener.name.client.plain.sasl.jaas.config",
            MODULE + "username=\"admin\" password=\"a\" user_admin=\"a\" user_job=\"j\";",
            "authorizer.class.name",
            "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
            "super.users",
            "User:admin;User:ANONYMOUS");
    try (EmbeddedKafka kafka = EmbeddedKafka.start(broker)) {
      KafkaOptions login =
          Console.options(config(kafka, "username=\"admin\" password=\"a\";").strip()).kafka;
      try (Admin admin = Admin.create(login.settings().over(Map.of()));
          Brokers brokers = new Brokers(login.settings())) {
        brokers.createTopic("in", 1);
        brokers.createTopic("out", 1);
        String run =
            "run --bounded --topic in --output-topic out"
                + config(kafka, "username=\"job\" password=\"j\";");
        allow(admin, ResourceType.TOPIC, "", AclOperation.DESCRIBE);
        allow(admin, ResourceType.GROUP, "", AclOperation.READ);
        Console.run(run).assertOneLine(1, "READ on topic \"in\"");
        allow(admin, ResourceType.TOPIC, "in", AclOperation.READ);
        Console.run(run).assertOneLine(1, "WRITE on topic \"out\"");
        allow(admin, ResourceType.TOPIC, "out", AclOperation.WRITE);
        Console.run(run).assertOneLine(1, "READ on topic \"out\"", "at-least-once");
        assertThat(Console.run(run + " --delivery at-least-once").status()).isZero();
        allow(admin, ResourceType.TOPIC, "out", AclOperation.READ);
        Console.run(run).assertOneLine(1, "transactional ids that start with \"kcenter-in");
        allow(admin, ResourceType.TRANSACTIONAL_ID, "", AclOperation.WRITE);
        assertThat(Console.run(run).status()).isZero();
      }
    }
  }

  /** Lets the job do something to a resource, or with an empty name to all of its type. */
  private static void allow(Admin admin, ResourceType type, String name, AclOperation operation)
      throws Exception {
    AclBinding binding =
        new AclBinding(
            new ResourcePattern(type, name.isEmpty() ? "*" : name, PatternType.LITERAL),
            new AccessControlEntry("User:job", "*", operation, AclPermissionType.ALLOW));
    admin.createAcls(List.of(binding)).all().get();
    Topics.until(
        "the permission",
        () ->
            !admin
                .describeAcls(binding.toFilter())
                .values()
                .toCompletionStage()
                .toCompletableFuture()
                .join()
                .isEmpty());
  }
}
