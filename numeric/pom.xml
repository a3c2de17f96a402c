<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lra</groupId>
    <artifactId>lra-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>numeric</artifactId>
  <description>float32 matrices and SIMD kernels that give the same bits everywhere</description>

  <properties>
    <!-- Before JDK 22 the incubator warning cannot be turned off, so it would fail every build. -->
    <warnings.fail>false</warnings.fail>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Work as small as a test's would otherwise stay on the plain kernels. -->
          <argLine>--add-modules jdk.incubator.vector -Dlra.kernels=vector ${test.jvm.flags}</argLine>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <!-- Not a "requires": that would pass the incubator warning on to every user. -->
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
            <arg>--add-reads=dev.lra.numeric=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>warnings-fail</id>
      <activation><jdk>[22,)</jdk></activation>
      <properties>
        <lint>-Xlint:all,-processing,-incubating</lint>
        <warnings.fail>true</warnings.fail>
      </properties>
    </profile>
    <profile>
      <id>release</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-javadoc-plugin</artifactId>
            <configuration>
              <additionalOptions>
                <option>--add-modules=jdk.incubator.vector</option>
                <option>--add-reads=dev.lra.numeric=jdk.incubator.vector</option>
              </additionalOptions>
              <!-- Javadoc has the incubator warning too, and no way to turn it off. -->
              <failOnWarnings>false</failOnWarnings>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
