/** Figures as people read them, for the table and the picture alike. */
@NullMarked
package io.kcenter.cli.text;

import org.jspecify.annotations.NullMarked;
