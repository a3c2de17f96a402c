package dev.lra.tools.docs;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** What the Java source of all modules and their tests declares, as javac's parser reads it. */
final class Sources {
  static final List<Path> FILES =
      Stream.of("numeric", "lra", "data-io", "predictor", "tools", "bench", "docs/examples/library")
          .flatMap(
              name ->
                  ManualPage.filesUnder(ManualPage.ROOT.resolve(name + "/src"), ".java").stream())
          .filter(file -> !file.startsWith(ManualPage.RELEASED))
          .toList();

  private static final Set<String> PACKAGES = new HashSet<>();

  /** The methods, fields and inner types of each type, by its simple name. */
  private static final Map<String, Set<String>> MEMBERS = new HashMap<>();

  static {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(FILES));
      for (CompilationUnitTree unit : task.parse()) {
        PACKAGES.add(String.valueOf(unit.getPackageName()));
        unit.getTypeDecls().forEach(Sources::declare);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Sources() {}

  static boolean hasPackage(String name) {
    return PACKAGES.stream().anyMatch(each -> (each + ".").startsWith(name + "."));
  }

  static boolean hasType(String name) {
    return MEMBERS.containsKey(name);
  }

  static boolean hasMember(String type, String name) {
    return MEMBERS.getOrDefault(type, Set.of()).contains(name);
  }

  static boolean hasMember(String name) {
    return MEMBERS.values().stream().anyMatch(members -> members.contains(name));
  }

  /** Notes the members of a type, and returns the name of whatever {@code tree} declares. */
  private static String declare(Tree tree) {
    if (tree instanceof ClassTree type) {
      String name = type.getSimpleName().toString();
      List<String> members = type.getMembers().stream().map(Sources::declare).toList();
      MEMBERS.computeIfAbsent(name, same -> new HashSet<>()).addAll(members);
      return name;
    } else if (tree instanceof MethodTree method) {
      return method.getName().toString();
    }
    return tree instanceof VariableTree field ? field.getName().toString() : "";
  }
}
