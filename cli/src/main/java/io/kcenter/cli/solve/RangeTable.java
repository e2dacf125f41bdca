package io.kcenter.cli.solve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.cli.solve.Columns.Cell;
import io.kcenter.cli.text.DemandText;
import io.kcenter.cli.text.DistanceText;
import io.kcenter.core.PartialCover;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Snapshot;
import java.util.ArrayList;
import java.util.List;

/** Tells a person what each further center buys. */
public final class RangeTable {
  private static final int LONGEST_BAR = 30;

  private RangeTable() {}

  /** Takes one key's answers, by rising k. */
  public static List<String> lines(List<Snapshot<double[]>> answers) {
    double longest = answers.stream().mapToDouble(RangeTable::figure).max().orElseThrow();
    return Columns.aligned(answers.stream().map(answer -> cells(answer, longest)).toList());
  }

  private static double figure(Snapshot<double[]> answer) {
    return answer.reach() == null
        ? answer.radius()
        : requireNonNull(answer.partialCover()).covered();
  }

  private static List<Cell> cells(Snapshot<double[]> answer, double longest) {
    List<Cell> cells = new ArrayList<>(List.of(new Cell("k", Notices.count(answer.k()), true)));
    if (answer.reach() == null) {
      DistanceText units = new DistanceText(answer.metric());
      cells.add(new Cell("radius", units.atMost(answer.radius()), true));
      cells.add(
          new Cell(
              "at least",
              units.atLeast(requireNonNullElse(AnswerTable.siteBound(answer), answer.lowerBound())),
              true));
    } else {
      PartialCover partial = requireNonNull(answer.partialCover());
      cells.add(new Cell("covered", DemandText.amount(partial.covered()), true));
      cells.add(new Cell("share", DemandText.atLeast(partial.covered(), partial.demand()), true));
      cells.add(
          new Cell("at most", DemandText.atMost(partial.mostCovered(), partial.demand()), true));
    }
    cells.add(
        new Cell(
            "",
            "#"
                .repeat(
                    longest == 0 ? 0 : (int) Math.round(LONGEST_BAR * (figure(answer) / longest))),
            false));
    return cells;
  }
}
