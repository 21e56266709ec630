/**
 * One contract for each of the four services. Extend it in a test class, supply the provider, and
 * JUnit runs the inherited tests against it. The provider must be registered as a service.
 */
@NullMarked
package io.github.nearquad.testkit;

import org.jspecify.annotations.NullMarked;
