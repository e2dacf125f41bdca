package io.kcenter.cli.solve;

import java.util.Collection;

/** Keeps the names of added columns apart from the user's own. */
final class ColumnNames {
  private ColumnNames() {}

  /** Returns the name, or if that is taken, the first of name_2, name_3, ... that is not. */
  static String unused(String name, Collection<String> taken) {
    String free = name;
    for (int number = 2; taken.contains(free); number++) {
      free = name + "_" + number;
    }
    return free;
  }
}
