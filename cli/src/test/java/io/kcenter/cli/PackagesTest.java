package io.kcenter.cli;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Packages depend one way, as their package-info files say. */
class PackagesTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.kcenter");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "io.kcenter.operators.internal.(*)",
        "io.kcenter.formats.(*)",
        "io.kcenter.job.(*)"
      })
  void noPackagesDependOnEachOther(String packages) {
    SlicesRuleDefinition.slices().matching(packages).should().beFreeOfCycles().check(CLASSES);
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
