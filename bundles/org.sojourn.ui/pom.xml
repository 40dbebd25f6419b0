<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sojourn</groupId>
    <artifactId>parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.sojourn.ui</artifactId>
  <packaging>eclipse-plugin</packaging>
  <build>
    <!-- The workbench offers the repository's examples. -->
    <resources>
      <resource><directory>../../examples</directory><targetPath>examples</targetPath><excludes><exclude>java/**</exclude></excludes></resource>
    </resources>
  </build>
</project>
