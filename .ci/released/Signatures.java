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
      Path file = Path.of(name);
      ClassFile type;
      try (DataInputStream in = new DataInputStream(Files.newInputStream(file))) {
        type = new ClassFile(in);
      }
      type.getFields().removeIf(field -> Modifier.isPrivate(field.getAccessFlags()));
      type.getMethods().removeIf(method -> Modifier.isPrivate(method.getAccessFlags()));
      type.getMethods().forEach(MethodInfo::removeCodeAttribute);
      type.removeAttribute("BootstrapMethods");
      type.compact();
      try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
        type.write(out);
      }
    }
  }
}
