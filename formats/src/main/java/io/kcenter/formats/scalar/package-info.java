/** Numbers and times, as people write them. Depends on no other package here. */
@NullMarked
package io.kcenter.formats.scalar;

import org.jspecify.annotations.NullMarked;
