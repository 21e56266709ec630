package io.github.nearquad.compatibility;

import static java.util.stream.Collectors.joining;

import com.google.common.base.Splitter;
import com.google.common.reflect.TypeToken;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * What nearquad's modules on the class path offer, one fact on a line. The lines are so worded that
 * a compatible change only adds to them, and any other takes one away.
 */
final class Signatures {
  private static final String PREFIX = "io.github.nearquad";

  /** Its documentation says that the framework alone implements it, and may add to it. */
  private static final String CALLED_ONLY = PREFIX + ".spi.Request";

  private final Set<String> facts = new TreeSet<>();

  private final Map<String, ModuleReference> modules = new HashMap<>();

  private Signatures() {}

  static Set<String> ofClassPath() throws IOException, ReflectiveOperationException {
    Signatures signatures = new Signatures();
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      if (new File(entry).getName().startsWith("nearquad-")) {
        ModuleFinder.of(Path.of(entry))
            .findAll()
            .forEach(module -> signatures.modules.put(module.descriptor().name(), module));
      }
    }
    for (ModuleReference module : signatures.modules.values()) {
      signatures.addModule(module);
    }
    return signatures.facts;
  }

  private void addModule(ModuleReference module) throws IOException, ReflectiveOperationException {
    ModuleDescriptor descriptor = module.descriptor();
    if (descriptor.isAutomatic()) {
      return;
    }
    add("module", descriptor.name());
    for (ModuleDescriptor.Requires other : descriptor.requires()) {
      if (other.modifiers().contains(ModuleDescriptor.Requires.Modifier.TRANSITIVE)) {
        add("module", descriptor.name() + " passes on " + other.name());
        // To whoever requires this module, that is as good as an export of its own.
        Stream.ofNullable(modules.get(other.name()))
            .flatMap(below -> below.descriptor().exports().stream())
            .filter(exports -> !exports.isQualified())
            .forEach(exports -> add("module", descriptor.name() + " exports " + exports.source()));
      }
    }
    descriptor
        .provides()
        .forEach(each -> add("module", descriptor.name() + " provides " + each.service()));
    try (ModuleReader reader = module.open()) {
      List<String> files = reader.list().toList();
      for (ModuleDescriptor.Exports exports : descriptor.exports()) {
        if (!exports.isQualified()) {
          add("module", descriptor.name() + " exports " + exports.source());
          addPackage(exports.source(), files);
        }
      }
    }
  }

  private void addPackage(String name, List<String> files) throws ReflectiveOperationException {
    for (String file : files) {
      if (file.matches(name.replace('.', '/') + "/[\\w$]+\\.class")) {
        Class<?> type = Class.forName(file.replace(".class", "").replace('/', '.'));
        if (isVisible(type.getModifiers())) {
          addType(type);
        }
      }
    }
  }

  static Set<String> of(Class<?> type) throws IllegalAccessException {
    Signatures signatures = new Signatures();
    signatures.addType(type);
    return signatures.facts;
  }

  private void addType(Class<?> type) throws IllegalAccessException {
    String name = type.getName();
    add(
        name,
        (type.isInterface() ? "interface" : "class") + names(type.getTypeParameters(), "<", ">"));
    TypeToken.of(type).getTypes().stream()
        .filter(parent -> parent.getRawType() != type && parent.getRawType() != Object.class)
        .forEach(parent -> add(name, "is a " + parent));
    // A further case would break an exhaustive switch.
    if (type.isEnum()) {
      add(name, "has only the cases " + Arrays.toString(type.getEnumConstants()));
    }
    if (type.isSealed()) {
      add(
          name,
          "has only the cases "
              + Stream.of(type.getPermittedSubclasses()).map(Class::getName).sorted().toList());
    }
    if (type.isRecord()) {
      add(name, "has the components " + Arrays.toString(type.getRecordComponents()));
    }
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        boolean inlined = Modifier.isStatic(field.getModifiers()) && field.getType().isPrimitive();
        add(
            name,
            access(field.getModifiers())
                + field.getGenericType().getTypeName()
                + " "
                + field.getName()
                + (inlined ? " = " + field.get(null) : ""));
      }
    }
    List<Executable> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
    members.addAll(List.of(type.getDeclaredMethods()));
    members.removeIf(member -> member.isSynthetic() || !isVisible(member.getModifiers()));
    boolean constructible = members.stream().anyMatch(member -> !(member instanceof Method));
    boolean extensible =
        (type.isInterface() || constructible)
            && !Modifier.isFinal(type.getModifiers())
            && !type.isSealed()
            && !name.equals(CALLED_ONLY);
    members.forEach(member -> addMember(name, member, extensible));
    if (extensible) {
      add(name, "is extended by writing " + abstractMethods(type));
    }
  }

  private void addMember(String type, Executable member, boolean extensible) {
    int modifiers = member.getModifiers();
    String signature =
        access(modifiers)
            + (member instanceof Method method
                ? method.getGenericReturnType().getTypeName() + " " + method.getName()
                : "new")
            + "("
            + names(member.getGenericParameterTypes(), "", "")
            + ")"
            + names(member.getGenericExceptionTypes(), " throws ", "");
    boolean overridable =
        extensible
            && member instanceof Method
            && !Modifier.isFinal(modifiers)
            && !Modifier.isStatic(modifiers);
    add(type, signature + (overridable ? " overridable" : ""));
  }

  private static List<String> abstractMethods(Class<?> type) {
    return Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .distinct()
        .map(Method::getName)
        .sorted()
        .toList();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String access(int modifiers) {
    return (Modifier.isProtected(modifiers) ? "protected " : "")
        + (Modifier.isStatic(modifiers) ? "static " : "");
  }

  private static String names(Type[] types, String before, String after) {
    return types.length == 0
        ? ""
        : Stream.of(types).map(Type::getTypeName).collect(joining(", ", before, after));
  }

  private void add(String subject, String fact) {
    String line = subject + ": " + fact;
    facts.add(
        subject.equals("module") ? line : line.replace(PREFIX + ".", "").replace("java.lang.", ""));
  }
}
