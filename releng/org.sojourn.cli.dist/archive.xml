<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>command-line</id>
  <formats><format>tar.gz</format><format>zip</format></formats>
  <fileSets>
    <fileSet>
      <directory>target/sojourn</directory>
      <outputDirectory>.</outputDirectory>
      <excludes><exclude>sojourn</exclude></excludes>
    </fileSet>
    <fileSet><directory>../../examples</directory><outputDirectory>examples</outputDirectory></fileSet>
    <fileSet><directory>../../docs</directory><outputDirectory>docs</outputDirectory></fileSet>
  </fileSets>
  <files>
    <file><source>target/sojourn/sojourn</source><fileMode>0755</fileMode></file>
  </files>
</assembly>
