/**
 * Transforms against a wave. The function is cut into polynomial pieces once; each radius then
 * integrates the pieces only near 0 and near their rough places, inside smooth windows.
 */
@NullMarked
package io.github.nearquad.quadrature.transform;

import org.jspecify.annotations.NullMarked;
