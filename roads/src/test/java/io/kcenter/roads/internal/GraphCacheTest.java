package io.kcenter.roads.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GraphCacheTest {
  @TempDir Path folder;
  private final List<String> said = Collections.synchronizedList(new ArrayList<>());

  private int junctions(Path file, Consumer<String> progress) {
    return new GraphCache(folder.resolve("cache"))
        .open(Extract.at(file), progress)
        .getBaseGraph()
        .getNodes();
  }

  private long imports() {
    return said.stream().filter(line -> line.startsWith("importing")).count();
  }

  private List<Path> graphs() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve("cache"))) {
      return files.filter(Files::isDirectory).toList();
    }
  }

  @Test
  void aGraphIsImportedOnceForItsContent() throws IOException {
    Path file = Town.OLD.writeTo(folder.resolve("a.osm.pbf"));
    List<CompletableFuture<Integer>> atOnce =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> junctions(file, said::add), task -> new Thread(task).start()))
            .toList();
    assertThat(atOnce).extracting(CompletableFuture::join).containsOnly(102);
    assertThat(junctions(Files.copy(file, folder.resolve("b.pbf")), said::add)).isEqualTo(102);
    assertThat(imports()).isEqualTo(1);
    assertThat(said).anyMatch(line -> line.startsWith("step 3 of 3"));

    assertThat(junctions(Town.FLOODED.writeTo(file), said::add)).isEqualTo(82);
    assertThat(imports()).isEqualTo(2);
  }

  @Test
  void anInterruptedOrDamagedGraphIsImportedAgain() throws IOException {
    Path file = Town.OLD.writeTo(folder.resolve("a.osm.pbf"));
    junctions(file, said::add);
    Path graph = graphs().get(0);
    // As a process leaves it that is killed before the rename.
    Files.move(graph, graph.resolveSibling(graph.getFileName() + ".draft"));
    assertThat(junctions(file, said::add)).isEqualTo(102);

    byte[] edges = Files.readAllBytes(graph.resolve("edges"));
    edges[200] ^= 1;
    Files.write(graph.resolve("edges"), edges);
    assertThat(junctions(file, said::add)).isEqualTo(102);
    assertThat(imports()).isEqualTo(3);
    assertThat(graphs()).containsExactly(graph);
  }

  @Test
  void anExtractThatCannotBeUsedIsRefusedByName() throws IOException {
    byte[] whole = Files.readAllBytes(Town.OLD.writeTo(folder.resolve("a.osm.pbf")));
    byte[] flipped = whole.clone();
    flipped[whole.length / 2] ^= 0x55;
    for (byte[] bytes :
        List.of(
            Arrays.copyOf(whole, whole.length - 40),
            flipped,
            "<html>Not Found</html>".getBytes(UTF_8),
            new byte[0])) {
      assertThatThrownBy(
              () -> junctions(Files.write(folder.resolve("bad.osm.pbf"), bytes), said::add))
          .hasMessageContainingAll("bad.osm.pbf", "corrupt");
    }
    assertThatThrownBy(
            () ->
                junctions(Town.FOOTPATHS_ONLY.writeTo(folder.resolve("paths.osm.pbf")), said::add))
        .hasMessageContainingAll("paths.osm.pbf", "no roads for cars");
    assertThatThrownBy(() -> junctions(folder.resolve("none.pbf"), said::add))
        .hasMessageContaining("no such file");
    assertThat(graphs()).isEmpty();
  }

  @Test
  void anotherFileAtThePathIsNotTakenForTheJobs() throws IOException {
    Extract submitted = Extract.at(Town.OLD.writeTo(folder.resolve("a.osm.pbf")));
    Town.FLOODED.writeTo(folder.resolve("a.osm.pbf"));
    assertThatThrownBy(() -> new GraphCache(folder).open(submitted, said::add))
        .hasMessageContaining("not the file that the job was started with");
  }
}
