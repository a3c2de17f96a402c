package dev.lra.recipe;

import dev.lra.data.DataException;
import dev.lra.data.FileProblems;
import dev.lra.data.Sha256;
import dev.lra.plugin.Plugin;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * The classes of one plugin. They are loaded from a copy of the jar, so the code that runs is the
 * code that was hashed, even if the jar is rebuilt during a sweep.
 */
final class PluginJar extends URLClassLoader {
  private static final String SERVICE = "META-INF/services/" + Plugin.class.getName();

  /** Starts the loader's name, by which a stack trace shows whose code failed. */
  static final String MARK = "plugin ";

  private final Plugins.Jar jar;

  private PluginJar(Plugins.Jar jar, URL copy) {
    super(MARK + jar.name(), new URL[] {copy}, Plugin.class.getClassLoader());
    this.jar = jar;
  }

  /** Only this jar's own list of services counts, and none on the class path. */
  @Override
  public Enumeration<URL> getResources(String name) throws IOException {
    return name.equals(SERVICE) ? findResources(name) : super.getResources(name);
  }

  static PluginJar read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new DataException("A plugin is a jar, and there is no file '" + file + "'.");
    }
    try {
      byte[] bytes = Files.readAllBytes(file);
      Path copy = Files.createTempFile("lra-plugin", ".jar");
      copy.toFile().deleteOnExit();
      Files.write(copy, bytes);
      new ZipFile(copy.toFile()).close();
      Plugins.Jar jar = new Plugins.Jar(String.valueOf(file.getFileName()), Sha256.of(bytes));
      return new PluginJar(jar, copy.toUri().toURL());
    } catch (ZipException e) {
      throw new DataException(
          file + " is no jar; pack the plugin's classes with the JDK's jar.", e);
    } catch (IOException e) {
      throw new DataException(FileProblems.sentence(e), e);
    }
  }

  Plugins.Jar jar() {
    return jar;
  }

  /** Makes the plugins that the jar lists. */
  List<Plugin> plugins() {
    List<Plugin> plugins;
    try {
      plugins =
          ServiceLoader.load(Plugin.class, this).stream().map(ServiceLoader.Provider::get).toList();
    } catch (ServiceConfigurationError | LinkageError e) {
      throw failure(e);
    }
    if (plugins.isEmpty()) {
      throw new DataException(
          "%s holds no plugin; name your class in its file %s.".formatted(jar.name(), SERVICE));
    }
    return plugins;
  }

  /** Returns why the jar cannot be loaded. */
  DataException failure(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null && !(cause instanceof NoClassDefFoundError)) {
      cause = cause.getCause();
    }
    String why;
    if (cause instanceof UnsupportedClassVersionError) {
      why =
          "it was compiled for a newer Java than this one; compile it for release "
              + Runtime.version().feature();
    } else if (cause instanceof NoClassDefFoundError) {
      why = "it lacks the class " + cause.getMessage() + "; pack all that it needs into the jar";
    } else if (cause instanceof ServiceConfigurationError
        || cause instanceof NoSuchMethodException) {
      why =
          "%s must name public classes that implement Plugin and have a public constructor without arguments (%s)"
              .formatted(SERVICE, failure.getMessage());
    } else {
      return new DataException(
          Plugins.blame(cause).orElse(jar.name() + " failed (" + cause + ")"), failure);
    }
    return new DataException("The plugin " + jar.name() + " cannot be loaded: " + why, failure);
  }
}
