/**
 * What all modules share beside the public classes. Internal, like the packages below: no
 * compatibility promise.
 */
@NullMarked
package io.kcenter.core.internal;

import org.jspecify.annotations.NullMarked;
