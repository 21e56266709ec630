/** The fast default solver: Stieltjes's procedure on samples of the weight. */
@NullMarked
package io.github.nearquad.provider.stieltjes;

import org.jspecify.annotations.NullMarked;
