/** JMH benchmarks, each beside a peer that is checked to be no more accurate. */
@NullMarked
package io.github.nearquad.benchmarks;

import org.jspecify.annotations.NullMarked;
