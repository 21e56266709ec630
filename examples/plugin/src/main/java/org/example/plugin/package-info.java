/** A new weight and a new solver. */
@NullMarked
package org.example.plugin;

import org.jspecify.annotations.NullMarked;
