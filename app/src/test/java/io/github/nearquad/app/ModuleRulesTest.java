package io.github.nearquad.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ModuleRulesTest {
  private static final String PROVIDERS = "io.github.nearquad.provider..";
  private static final String APP = "io.github.nearquad.app..";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("io.github.nearquad");

  @Test
  void providersDoNotKnowEachOther() {
    slices()
        .matching("io.github.nearquad.provider.(*)..")
        .should()
        .notDependOnEachOther()
        .check(PRODUCT);
  }

  @Test
  void nothingElseNamesAProvider() {
    noClasses()
        .that()
        .resideOutsideOfPackage(PROVIDERS)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(PROVIDERS)
        .check(PRODUCT);
  }

  @Test
  void solversKnowNoParticularWeight() {
    noClasses()
        .that()
        .resideInAnyPackage("..chebyshev", "..modchebyshev", "..cramer", "..stieltjes")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*(Laguerre|Hermite|Jacobi|Bessel).*")
        .check(PRODUCT);
  }

  @Test
  void librariesNeitherPrintNorStartThreadsNorKnowTheCommandLine() {
    noClasses().that().resideOutsideOfPackage(APP).should(ACCESS_STANDARD_STREAMS).check(PRODUCT);
    classes()
        .that()
        .resideOutsideOfPackage(APP)
        .should()
        .onlyDependOnClassesThat()
        .haveNameNotMatching(
            "(io.github.nearquad.app|picocli|org.knowm|java.awt|java.util.concurrent.Executor).*")
        .check(PRODUCT);
  }

  @Test
  void thereIsNoStaticVariable() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }
}
