package io.kcenter.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import io.kcenter.core.Euclidean;
import io.kcenter.core.Greedy;
import io.kcenter.core.NavigatingNet;
import io.kcenter.core.Outliers;
import io.kcenter.core.Refined;
import io.kcenter.core.Siting;
import io.kcenter.core.Stable;
import io.kcenter.core.internal.net.Net;
import io.kcenter.operators.EventTime;
import io.kcenter.operators.KCenter;
import io.kcenter.sql.KCenterAggregate;
import io.kcenter.sql.NearestCenter;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Packages depend one way, as their package-info files say. This module sees all the others. */
class PackagesTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.kcenter");

  /**
   * The public packages are left out: their entry points call the internal ones, which return their
   * values. {@link #internalsNeverCallAnEntryPoint} keeps that from being a real cycle.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "core.internal",
        "state.internal",
        "operators.internal",
        "sql",
        "formats",
        "parquet",
        "workbook",
        "roads",
        "job",
        "cli",
        "benchmarks"
      })
  void noPackagesDependOnEachOther(String module) {
    SlicesRuleDefinition.slices()
        .matching("io.kcenter.(**)")
        .should()
        .beFreeOfCycles()
        .check(CLASSES.that(JavaClass.Predicates.resideInAPackage("io.kcenter." + module + "..")));
  }

  @Test
  void internalsNeverCallAnEntryPoint() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAPackage("io.kcenter..internal..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(
            Greedy.class,
            Refined.class,
            Euclidean.class,
            Outliers.class,
            Stable.class,
            Siting.class,
            KCenter.class,
            EventTime.class,
            KCenterAggregate.class,
            NearestCenter.class)
        .check(CLASSES);
  }

  /**
   * The one exception is an interface with a factory: stored Kryo bytes name the class that
   * implements it.
   */
  @Test
  void noTwoFilesOfDifferentPackagesDependOnEachOther() {
    Set<List<String>> uses =
        CLASSES.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(
                use ->
                    !use.getOriginClass()
                        .getPackageName()
                        .equals(use.getTargetClass().getPackageName()))
            .map(use -> List.of(fileOf(use.getOriginClass()), fileOf(use.getTargetClass())))
            .collect(Collectors.toSet());
    assertThat(uses)
        .filteredOn(use -> uses.contains(List.of(use.get(1), use.get(0))))
        .extracting(use -> use.get(0))
        .containsExactlyInAnyOrder(NavigatingNet.class.getName(), Net.class.getName());
  }

  private static String fileOf(JavaClass type) {
    return type.getName().replaceFirst("\\$.*", "");
  }

  @Test
  void theInputAndTheKeyedFunctionAreStrangers() {
    SlicesRuleDefinition.slices()
        .matching("io.kcenter.operators.internal.(input|keyed)")
        .should()
        .notDependOnEachOther()
        .check(CLASSES);
  }

  @Test
  void formatsAndSolversNeedNeitherFlinkNorKafka() {
    ArchRuleDefinition.noClasses()
        .that()
        .resideInAnyPackage("io.kcenter.formats..", "io.kcenter.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.flink..", "org.apache.kafka..")
        .check(CLASSES);
  }
}
