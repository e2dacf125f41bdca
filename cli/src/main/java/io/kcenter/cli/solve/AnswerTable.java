package io.kcenter.cli.solve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.cli.solve.Columns.Cell;
import io.kcenter.cli.text.DemandText;
import io.kcenter.cli.text.DistanceText;
import io.kcenter.core.Center;
import io.kcenter.core.PartialCover;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.model.internal.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells one key's answer to a person. */
public final class AnswerTable {
  private static final int MOST_ROWS = 100;

  private static final int MOST_COORDINATES = 4;

  private final Snapshot<double[]> answer;
  private final boolean hasCandidates;
  private final DistanceText units;
  private final DemandText demand;
  private final long fixed;

  public AnswerTable(Snapshot<double[]> answer, boolean hasCandidates, DemandText demand) {
    this.demand = demand;
    this.answer = answer;
    this.hasCandidates = hasCandidates;
    units = new DistanceText(answer.metric());
    fixed = answer.clusters().stream().filter(cluster -> cluster.center().fixed()).count();
  }

  public List<String> lines(CenterRows rows, Coordinates coordinates) {
    List<String> lines = new ArrayList<>();
    lines.add(
        (answer.key().equals(Event.DEFAULT_KEY) ? "" : Texts.printable(answer.key()) + ": ")
            + centers(answer.clusters().size() - fixed)
            + (fixed > 0 ? " beside " + Notices.count(fixed) + " fixed," : "")
            + " for "
            + count(answer.points(), "point"));
    lines.add("");
    // Among many fixed centers, the new ones must still show.
    List<Cluster<double[]>> shown =
        answer.clusters().size() <= MOST_ROWS
            ? answer.clusters()
            : answer.clusters().stream()
                .sorted(Comparator.comparing(cluster -> cluster.center().fixed()))
                .limit(MOST_ROWS)
                .toList();
    lines.addAll(
        Columns.aligned(shown.stream().map(cluster -> cells(cluster, rows, coordinates)).toList()));
    if (shown.size() < answer.clusters().size()) {
      lines.add(
          "... and "
              + Notices.count(answer.clusters().size() - shown.size())
              + " more; --centers FILE writes them all");
    }
    lines.add("");
    PartialCover partial = answer.partialCover();
    if (partial != null && answer.outliers() == null) {
      lines.add(
          partial.demand() == 0
              ? "Every point's demand is 0, so there is nothing to cover."
              : whatIsCovered(partial) + whatOthersCannot(partial) + "." + advice());
      return lines;
    }
    int outliers = answer.outliers() == null ? 0 : answer.outliers().size();
    lines.add(
        "Every point"
            + (outliers > 0 ? " but " + count(outliers, "outlier") : "")
            + " is within "
            + radius()
            + " of a center.");
    lines.add(answer.within() == null ? howGoodTheRadiusIs() : howGoodTheCountIs(answer.within()));
    return lines;
  }

  private String whatIsCovered(PartialCover partial) {
    long added = answer.clusters().size() - fixed;
    String these =
        fixed == 0
            ? (added == 1 ? "This site" : "These " + count(added, "site"))
            : added == 0
                ? (fixed == 1 ? "The fixed site" : "The " + count(fixed, "fixed site"))
                : "These "
                    + Notices.count(added)
                    + " new and "
                    + Notices.count(fixed)
                    + " fixed sites";
    return these
        + (answer.clusters().size() == 1 ? " has " : " have ")
        + DemandText.atLeast(partial.covered(), partial.demand())
        + " of "
        + demand.whole(partial.demand())
        + " within "
        + (answer.reach() == null ? radius() : units.exactly(answer.reach()));
  }

  private String whatOthersCannot(PartialCover partial) {
    String noun = fixed > 0 ? "new site" : "site";
    String others =
        "; no " + (answer.k() == 1 ? "single " + noun : count(answer.k(), noun)) + sites();
    if (answer.k() == 0) {
      return "";
    }
    if (answer.cover() == null) {
      if (partial.covered() < partial.demand() && partial.mostCovered() >= partial.demand()) {
        return "; others are not proven to have less than all";
      }
      return partial.covered() == partial.demand()
          ? ""
          : others
              + " can have more"
              + (partial.mostCovered() <= partial.covered()
                  ? ""
                  : " than " + DemandText.atMost(partial.mostCovered(), partial.demand()));
    }
    String share = DemandText.exactly(answer.cover());
    if (answer.within() != null) {
      return "; " + share + " takes at least " + count(partial.leastCenters(), noun) + sites();
    }
    if (answer.radius() <= partial.siteBound()) {
      return others + " can have " + share + " any nearer";
    }
    return partial.siteBound() == 0
        ? "; nothing is proven about how close to the best that is"
        : others
            + " can have "
            + share
            + " within "
            + units.atLeast(Math.nextDown(partial.siteBound()));
  }

  private String radius() {
    return units.radius(answer.radius(), answer.within());
  }

  private String howGoodTheRadiusIs() {
    Double siteBound = siteBound(answer);
    double bound = siteBound == null ? answer.lowerBound() : siteBound;
    if (answer.k() == 0 || answer.radius() == 0) {
      return answer.k() == 0 ? "No centers were added." : "No radius is smaller.";
    }
    if (bound == 0) {
      return "Nothing is proven about how close to the best that is.";
    }
    String choice = "no " + centers(answer.k()) + (siteBound == null ? "" : sites());

    return "That is proven "
        + DistanceText.closeness(answer.radius(), bound)
        + ": "
        + choice
        + " can do better"
        + (answer.radius() <= bound ? "." : " than " + units.atLeast(bound) + ".")
        + advice();
  }

  /**
   * Returns the radius that no centers at allowed sites can beat, or null if only the lower bound
   * is known.
   */
  static @Nullable Double siteBound(Snapshot<double[]> answer) {
    if (answer.partialCover() != null) {
      return Math.max(answer.partialCover().siteBound(), answer.lowerBound());
    }
    return answer.siteProof() == null ? null : answer.siteProof().siteBound();
  }

  private String howGoodTheCountIs(double within) {
    int least =
        answer.partialCover() != null
            ? answer.partialCover().leastCenters()
            : requireNonNull(answer.siteProof()).leastCenters();
    return (answer.k() == least ? "That is proven the fewest: a cover" : "A cover")
        + " within "
        + units.exactly(within)
        + " takes at least "
        + centers(least)
        + sites()
        + "."
        + advice();
  }

  private String advice() {
    return answer.gap() != null && !answer.proven() ? " A larger --effort may narrow the gap." : "";
  }

  private String sites() {
    return hasCandidates ? " at the candidates" : " among the points";
  }

  private String centers(long number) {
    return count(number, fixed > 0 ? "new center" : "center");
  }

  private static String count(long number, String noun) {
    return Notices.count(number) + " " + noun + (number == 1 ? "" : "s");
  }

  private List<Cell> cells(Cluster<double[]> cluster, CenterRows rows, Coordinates coordinates) {
    Center<double[]> center = cluster.center();
    String id = requireNonNullElse(center.id(), "");
    String name = rows.nameOf(answer.key(), center);
    List<Cell> cells = new ArrayList<>();
    cells.add(new Cell("cluster", Integer.toString(cluster.number()), true));
    cells.add(new Cell("name", name, false));
    cells.add(new Cell("id", id.equals(name) ? "" : id, false));
    if (center.point().length <= MOST_COORDINATES) {
      coordinates
          .cells(center.point())
          .forEach((axis, cell) -> cells.add(new Cell(axis, cell.text(), true)));
    }
    cells.add(new Cell("points", Notices.count(requireNonNull(cluster.size())), true));
    cells.add(
        new Cell(
            demand.heading(),
            cluster.demand() == null || demand.field() == null
                ? ""
                : DemandText.amount(cluster.demand()),
            true));
    cells.add(
        new Cell(
            "covered",
            cluster.covered() == null ? "" : DemandText.amount(cluster.covered()),
            true));
    cells.add(new Cell("", center.fixed() ? "fixed" : "", false));
    return cells;
  }
}
