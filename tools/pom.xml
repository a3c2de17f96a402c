<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.lra</groupId>
    <artifactId>lra-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>tools</artifactId>
  <description>The command line</description>

  <dependencies>
    <dependency>
      <groupId>dev.lra</groupId>
      <artifactId>lra</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.lra</groupId>
      <artifactId>data-io</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
      <version>4.7.7</version>
    </dependency>
  </dependencies>
</project>
