package io.plumbline.e2e;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.plumbline");

  /** By where it was built, so that a new package needs no entry here. */
  private static DescribedPredicate<JavaClass> inModule(String module) {
    return DescribedPredicate.describe(
        "are in " + module,
        type ->
            type.getSource()
                .map(source -> source.getUri().toString())
                .filter(uri -> uri.matches(".*/" + module + "/target/(classes/|plumbline).*"))
                .isPresent());
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("io.plumbline.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void importsRunFromJobToOperatorsToSchemas() {
    noClasses()
        .that(inModule("schemas"))
        .should()
        .dependOnClassesThat(inModule("operators").or(inModule("job")))
        .check(PRODUCT);
    noClasses()
        .that(inModule("operators"))
        .should()
        .dependOnClassesThat(inModule("job"))
        .check(PRODUCT);
  }

  @Test
  void estimatorsAndDetectorsKnowNothingOfFlink() {
    noClasses()
        .that(inModule("operators"))
        .and()
        .resideOutsideOfPackage("io.plumbline.stream")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.flink..")
        .check(PRODUCT);
  }

  @Test
  void resultsCannotDependOnFilesChanceOrTheWallClock() {
    noClasses()
        .that(inModule("operators"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.nio.file..", "java.sql..")
        .orShould()
        .callMethod(Math.class, "random")
        .orShould()
        .callMethod(System.class, "currentTimeMillis")
        .orShould()
        .callMethod(Instant.class, "now")
        .check(PRODUCT);
  }

  @Test
  void commandsPrintThroughTheirOwnWriters() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(
        PRODUCT.that(inModule("operators").or(inModule("job"))));
  }
}
