<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.nearquad</groupId>
    <artifactId>nearquad-parent</artifactId>
    <version>1.3.0</version>
  </parent>
  <artifactId>nearquad-provider-perturbed</artifactId>
  <description>More weights near a classical one.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-api</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.auto.service</groupId>
      <artifactId>auto-service-annotations</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
