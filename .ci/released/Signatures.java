import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import javassist.bytecode.ClassFile;
import javassist.bytecode.MethodInfo;

/** Takes the code and the private members out of the class files that it is given, in place. */
public final class Signatures {
  public static void main(String[] files) throws IOException {
    for (String name : files) {
      // No user can name a type inside a hidden one, though japicmp would count it as public.
      String outer = name.replaceFirst("\\$.*", ".class");
      if (!outer.equals(name) && !Modifier.isPublic(read(outer).getAccessFlags())) {
        Files.delete(Path.of(name));
        continue;
      }
      ClassFile type = read(name);
      type.getFields().removeIf(field -> Modifier.isPrivate(field.getAccessFlags()));
      type.getMethods().removeIf(method -> Modifier.isPrivate(method.getAccessFlags()));
      type.getMethods().forEach(MethodInfo::removeCodeAttribute);
      type.removeAttribute("BootstrapMethods");
      type.compact();
      try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(Path.of(name)))) {
        type.write(out);
      }
    }
  }

  private static ClassFile read(String name) throws IOException {
    try (DataInputStream in = new DataInputStream(Files.newInputStream(Path.of(name)))) {
      return new ClassFile(in);
    }
  }
}
