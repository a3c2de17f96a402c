import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.JavadocLikePackageFilter;
import japicmp.model.AbstractModifier;
import japicmp.model.AccessModifier;
import japicmp.model.JApiBehavior;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChange;
import japicmp.model.JApiCompatibilityChangeType;
import japicmp.model.JApiMethod;
import java.io.File;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.CtClass;

/** Prints each binary or source break that japicmp finds. Arguments: OLD.jar NEW.jar PACKAGE... */
public final class Breaks {
  public static void main(String[] arguments) {
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.setAccessModifier(AccessModifier.PROTECTED);
    options.setNoAnnotations(true);
    for (String name : List.of(arguments).subList(2, arguments.length)) {
      options.getFilters().getIncludes().add(new JavadocLikePackageFilter(name, true));
    }
    JApiCmpArchive before = new JApiCmpArchive(new File(arguments[0]), "released");
    JApiCmpArchive after = new JApiCmpArchive(new File(arguments[1]), "now");
    for (JApiClass type : new JarArchiveComparator(options).compare(before, after)) {
      if (type.getChangeStatus() != JApiChangeStatus.NEW && wasPublic(type)) {
        String name = type.getFullyQualifiedName();
        print(name, type);
        print(name, type.getSuperclass());
        type.getInterfaces().forEach(part -> print(name + " as " + part.getFullyQualifiedName(), part));
        type.getConstructors().forEach(part -> printCallable("new " + name, part));
        type.getMethods().forEach(part -> printCallable(name + "." + part.getName(), part));
        type.getFields().forEach(part -> print(name + "." + part.getName(), part));
        if (type.getNewClass().isPresent()) {
          printNewlyAbstract(type.getOldClass().get(), type.getNewClass().get());
        }
      }
    }
  }

  private static boolean wasPublic(JApiClass type) {
    return type.getAccessModifier().getOldModifier().get().getLevel()
        >= AccessModifier.PROTECTED.getLevel();
  }

  private static void printCallable(String name, JApiBehavior callable) {
    print(name, callable);
    callable.getParameters().forEach(parameter -> print(name, parameter));
    if (callable instanceof JApiMethod method) {
      print(name, method.getReturnType());
    }
  }

  /** japicmp overlooks an abstract method that an interface inherits from a new supertype. */
  private static void printNewlyAbstract(CtClass before, CtClass after) {
    if (before.isInterface()) {
      Set<String> added = abstractMethods(after);
      added.removeAll(abstractMethods(before));
      added.forEach(method -> System.out.println(after.getName() + "." + method + ": NOW_ABSTRACT"));
    }
  }

  private static Set<String> abstractMethods(CtClass type) {
    return Stream.of(type.getMethods())
        .filter(method -> Modifier.isAbstract(method.getModifiers()))
        .map(method -> method.getName() + method.getSignature())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static void print(String name, JApiCompatibility part) {
    for (JApiCompatibilityChange change : part.getCompatibilityChanges()) {
      boolean compatible = change.isBinaryCompatible() && change.isSourceCompatible();
      if (!compatible && !isNewDefault(part, change) && !isFinalEnum(part, change)) {
        System.out.println(name + ": " + change.getType());
      }
    }
  }

  /** An enum becomes final when its constants lose their bodies. Nobody could extend it before. */
  private static boolean isFinalEnum(JApiCompatibility part, JApiCompatibilityChange change) {
    return change.getType() == JApiCompatibilityChangeType.CLASS_NOW_FINAL
        && part instanceof JApiClass type
        && type.getOldClass().get().isEnum();
  }

  /** japicmp takes a new default method for an abstract one if a new supertype declares it too. */
  private static boolean isNewDefault(JApiCompatibility part, JApiCompatibilityChange change) {
    return change.getType() == JApiCompatibilityChangeType.METHOD_ADDED_TO_INTERFACE
        && part instanceof JApiMethod method
        && method.getAbstractModifier().getNewModifier().get() == AbstractModifier.NON_ABSTRACT;
  }
}
