<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lra</groupId>
    <artifactId>lra-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>lra</artifactId>
  <description>Networks, learning rules, optimisers and analysis</description>

  <dependencies>
    <dependency>
      <groupId>dev.lra</groupId>
      <artifactId>numeric</artifactId>
    </dependency>
    <!-- For the embedded sample, which every rule must learn. -->
    <dependency>
      <groupId>dev.lra</groupId>
      <artifactId>data-io</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-enforcer-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
