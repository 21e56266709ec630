<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.nearquad</groupId>
    <artifactId>nearquad-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>nearquad-survey</artifactId>
  <description>From a conductivity meter's files to models and maps.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-layered-earth</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-tables</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.guava</groupId>
      <artifactId>guava</artifactId>
    </dependency>
  </dependencies>
</project>
