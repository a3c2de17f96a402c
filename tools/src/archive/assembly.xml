<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive that users unpack. .ci/archive checks it. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats><format>tar.gz</format></formats>

  <fileSets>
    <fileSet>
      <directory>../docs/examples</directory>
      <outputDirectory>docs/examples</outputDirectory>
      <includes><include>*.csv</include></includes>
    </fileSet>
    <fileSet>
      <directory>../bin</directory>
      <outputDirectory>bin</outputDirectory>
      <includes><include>*.options</include></includes>
    </fileSet>
  </fileSets>

  <files>
    <file>
      <source>../bin/lra</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>0755</fileMode>
    </file>
    <file>
      <source>../bin/lra.cmd</source>
      <outputDirectory>bin</outputDirectory>
      <lineEnding>dos</lineEnding>
    </file>
    <file>
      <source>${project.build.directory}/lra.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>

    <!-- What the jar holds of others beside libraries. -->
    <file>
      <source>src/main/resources/dev/lra/tools/chart/LICENSE</source>
      <outputDirectory>licenses/fonts/dejavu-sans</outputDirectory>
    </file>
    <file>
      <source>../data-io/src/main/resources/dev/lra/data/sample/LICENSE</source>
      <outputDirectory>licenses/data/fashion-mnist</outputDirectory>
    </file>

    <!-- The groups of libraries whose jars have no licence in them. -->
    <file>
      <source>src/archive/licenses/LICENSE-picocli</source>
      <outputDirectory>licenses/info.picocli</outputDirectory>
    </file>
    <file>
      <source>src/archive/licenses/LICENSE-fastexcel</source>
      <outputDirectory>licenses/org.dhatim</outputDirectory>
    </file>
    <file>
      <source>src/archive/licenses/LICENSE-twelvemonkeys</source>
      <outputDirectory>licenses/com.twelvemonkeys.common</outputDirectory>
    </file>
    <file>
      <source>src/archive/licenses/LICENSE-twelvemonkeys</source>
      <outputDirectory>licenses/com.twelvemonkeys.imageio</outputDirectory>
    </file>
  </files>

  <!-- Every library gets a folder. Its manifest gives the version, even if it brings no licence. -->
  <dependencySets>
    <dependencySet>
      <outputDirectory>licenses/${artifact.groupId}/${artifact.artifactId}</outputDirectory>
      <useProjectArtifact>false</useProjectArtifact>
      <excludes><exclude>dev.lra:*</exclude></excludes>
      <unpack>true</unpack>
      <unpackOptions>
        <includes>
          <include>META-INF/MANIFEST.MF</include>
          <include>META-INF/*LICENSE*</include>
          <include>META-INF/*NOTICE*</include>
        </includes>
      </unpackOptions>
    </dependencySet>
  </dependencySets>
</assembly>
