<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.nearquad</groupId>
    <artifactId>nearquad-parent</artifactId>
    <version>1.3.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>
  <artifactId>nearquad</artifactId>
  <description>The one dependency: the API with every provider of ours.</description>

  <properties>
    <!-- The module has no package. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-api</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-provider-classical</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-provider-laguerre-bessel</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-provider-perturbed</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-provider-distributions</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-provider-waves</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-provider-stieltjes</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-provider-chebyshev</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-provider-modchebyshev</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.nearquad</groupId>
      <artifactId>nearquad-provider-cramer</artifactId>
    </dependency>
  </dependencies>
</project>
