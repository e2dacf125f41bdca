/** Reads the sheets of .xlsx workbooks as tables. Depends on {@code formats}. */
@NullMarked
package io.kcenter.workbook;

import org.jspecify.annotations.NullMarked;
