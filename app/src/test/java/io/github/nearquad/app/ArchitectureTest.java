package io.github.nearquad.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.github.nearquad.Recurrence;
import io.github.nearquad.Rule;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String PROVIDERS = "io.github.nearquad.provider..";
  private static final String APP = "io.github.nearquad.app..";
  private static final String ROOT = "io.github.nearquad";
  private static final String EARTH = ROOT + ".earth";
  private static final String SURVEY = ROOT + ".survey";
  private static final String VALUES =
      String.join(
          "|",
          "\\w*Exception",
          "\\w*Base",
          "Complex",
          "Functions",
          "Samples",
          "Moments",
          "Conditioning",
          "PreciseRecurrence",
          "PreciseRule",
          "Rule",
          "Recurrence",
          "Coil",
          "Orientation",
          "Earth",
          "\\w*Fit",
          "Uncertainty");

  /** What each step of {@code api} may import of the others. */
  private static final Map<String, List<String>> STEPS =
      Map.of(
          "discovery",
          List.of(),
          "sampling",
          List.of(),
          "solving",
          List.of("sampling", "discovery"),
          "weights",
          List.of("sampling", "solving", "discovery"));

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
            "(io.github.nearquad.app|picocli|org.knowm|java.util.concurrent.Executor).*")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackages(APP, SURVEY + ".internal.pictures", SURVEY)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.awt..")
        .check(PRODUCT);
  }

  @Test
  void thereIsNoStaticVariable() {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
  }

  @Test
  void exportedRootsHoldOnlyPublicTypes() {
    classes()
        .that()
        .resideInAnyPackage(ROOT, EARTH, SURVEY)
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(PRODUCT);
  }

  @Test
  void eachStepImportsOnlyWhatTheArchitecturePageAllows() {
    STEPS.forEach(
        (step, allowed) ->
            classes()
                .that()
                .resideInAPackage(ROOT + ".internal." + step)
                .should()
                .onlyDependOnClassesThat(
                    not(resideInAPackage(ROOT + ".internal.*"))
                        .or(
                            resideInAnyPackage(
                                Stream.concat(Stream.of(step), allowed.stream())
                                    .map(name -> ROOT + ".internal." + name)
                                    .toArray(String[]::new))))
                .check(PRODUCT));
    classes()
        .that()
        .resideInAPackage(ROOT + ".internal.*")
        .should()
        .resideInAnyPackage(
            STEPS.keySet().stream().map(name -> ROOT + ".internal." + name).toArray(String[]::new))
        .check(PRODUCT);
    for (String part :
        List.of(
            "internal", "formula", "quadrature", "tables", "earth.internal", "survey.internal")) {
      slices().matching(ROOT + "." + part + ".(*)..").should().beFreeOfCycles().check(PRODUCT);
    }
  }

  @Test
  void internalsKnowOnlyThePlainValuesOfTheRoots() {
    noClasses()
        .that()
        .resideInAnyPackage(ROOT + ".internal..", EARTH + ".internal..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(ROOT, EARTH).and(not(nameMatching(".*\\.(" + VALUES + ")(\\$.*)?"))))
        .check(PRODUCT);
  }

  /** The solver's service speaks in these two, so its caller has to. */
  @Test
  void onlyTheCallerOfSolversKnowsRulesAndRecurrences() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + ".internal..")
        .and()
        .resideOutsideOfPackage("..solving")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Rule.class, Recurrence.class)
        .check(PRODUCT);
  }

  /** A refusal that got past the facade would be an exception that no caller can name. */
  @Test
  void everyExportedMethodTranslatesTheRefusalsThatItCanMeet() {
    Set<JavaCodeUnit> refusing = new HashSet<>();
    List<JavaCodeUnit> all =
        PRODUCT.stream().flatMap(type -> type.getCodeUnits().stream()).toList();
    for (boolean grew = true; grew; ) {
      grew =
          refusing.addAll(all.stream().filter(unit -> passesOnARefusal(unit, refusing)).toList());
    }
    assertThat(refusing)
        .isNotEmpty()
        .filteredOn(
            unit ->
                List.of(ROOT, ROOT + ".spi").contains(unit.getOwner().getPackageName())
                    && unit.getModifiers().contains(JavaModifier.PUBLIC))
        .extracting(JavaCodeUnit::getFullName)
        .isEmpty();
  }

  private static boolean passesOnARefusal(JavaCodeUnit unit, Set<JavaCodeUnit> refusing) {
    return unit.getCallsFromSelf().stream()
            .noneMatch(call -> call.getName().matches("translated|exported"))
        && unit.getCallsFromSelf().stream()
            .anyMatch(
                call ->
                    (call.getTargetOwner().getName().contains(".Refusal$")
                            && call.getName().equals("<init>"))
                        || implementations(call).anyMatch(refusing::contains));
  }

  /** Those of the JDK's interfaces are left out, since any lambda implements them. */
  private static Stream<JavaCodeUnit> implementations(JavaCall<?> call) {
    JavaClass owner = call.getTargetOwner();
    return Stream.concat(
        call.getTarget().resolveMember().stream(),
        owner.getAllSubclasses().stream()
            .filter(
                any ->
                    owner.getName().startsWith(ROOT)
                        && !owner.getName().equals(ROOT + ".spi.Request"))
            .flatMap(type -> type.getMethods().stream())
            .filter(method -> method.getName().equals(call.getName())));
  }

  @Test
  void theForwardModelKnowsNothingOfTheRootsButExceptions() {
    noClasses()
        .that()
        .resideInAPackage("..internal.forward")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(ROOT, ROOT + ".spi", EARTH)
                .and(not(simpleNameEndingWith("Exception"))))
        .check(PRODUCT);
  }
}
