<?xml version="1.0" encoding="UTF-8"?>
<!-- All that a run needs beside Java, the assembled MPJ home included, so that it never has to write into itself. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <files>
    <file>
      <source>${project.build.directory}/ghostfit.jar</source>
      <outputDirectory>lib</outputDirectory>
    </file>
  </files>
  <fileSets>
    <fileSet>
      <!-- Moving the reduced POM moves the base folder with it. -->
      <directory>${project.build.directory}/..</directory>
      <outputDirectory/>
      <includes>
        <include>ghostfit</include>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>NOTICE</include>
        <include>docs/**</include>
        <include>examples/**</include>
        <include>mpi-config/**</include>
        <include>native-free/**</include>
      </includes>
      <excludes>
        <exclude>examples/**/target/**</exclude>
        <exclude>examples/python/build/**</exclude>
        <exclude>examples/python/*.egg-info/**</exclude>
        <exclude>native-free/.assembling.*/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
