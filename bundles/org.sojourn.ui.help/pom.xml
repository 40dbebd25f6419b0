<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.sojourn</groupId>
    <artifactId>parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>org.sojourn.ui.help</artifactId>
  <packaging>eclipse-plugin</packaging>
  <build>
    <!-- The pages travel as they are written, and are set when they are shown. -->
    <resources>
      <resource><directory>../../docs</directory><targetPath>docs</targetPath></resource>
    </resources>
  </build>
</project>
