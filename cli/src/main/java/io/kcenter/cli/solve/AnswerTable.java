package io.kcenter.cli.solve;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.kcenter.core.Center;
import io.kcenter.core.SiteProof;
import io.kcenter.job.console.Notices;
import io.kcenter.model.Cluster;
import io.kcenter.model.Event;
import io.kcenter.model.Snapshot;
import io.kcenter.model.internal.Texts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Tells one key's answer to a person. */
public final class AnswerTable {
  private static final int MOST_ROWS = 100;
  private static final int LONGEST_CELL = 48;
  private static final int MOST_COORDINATES = 4;

  private final Snapshot<double[]> answer;
  private final boolean hasCandidates;
  private final DistanceText units;
  private final long fixed;

  public AnswerTable(Snapshot<double[]> answer, boolean hasCandidates) {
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
        aligned(shown.stream().map(cluster -> cells(cluster, rows, coordinates)).toList()));
    if (shown.size() < answer.clusters().size()) {
      lines.add(
          "... and "
              + Notices.count(answer.clusters().size() - shown.size())
              + " more; --centers FILE writes them all");
    }
    lines.add("");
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

  /** Rounding up must not take it past a radius that was asked for. */
  private String radius() {
    return answer.within() != null && answer.radius() > 0.999 * answer.within()
        ? units.exactly(answer.within())
        : units.atMost(answer.radius());
  }

  private String howGoodTheRadiusIs() {
    SiteProof proof = answer.siteProof();
    double bound = proof == null ? answer.lowerBound() : proof.siteBound();
    if (answer.k() == 0 || answer.radius() == 0) {
      return answer.k() == 0 ? "No centers were added." : "No radius is smaller.";
    }
    if (bound == 0) {
      return "Nothing is proven about how close to the best that is.";
    }
    String choice = "no " + centers(answer.k()) + (proof == null ? "" : sites());

    return "That is proven "
        + DistanceText.closeness(answer.radius(), bound)
        + ": "
        + choice
        + " can do better"
        + (answer.radius() <= bound ? "." : " than " + units.atLeast(bound) + ".")
        + advice();
  }

  private String howGoodTheCountIs(double within) {
    int least = requireNonNull(answer.siteProof()).leastCenters();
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
    cells.add(new Cell("", center.fixed() ? "fixed" : "", false));
    return cells;
  }

  private record Cell(String heading, String text, boolean isNumber) {}

  /** Leaves out the columns that are empty. */
  private static List<String> aligned(List<List<Cell>> rows) {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      Cell first = rows.get(0).get(column);
      List<String> texts = new ArrayList<>(List.of(shown(first.heading())));
      for (List<Cell> row : rows) {
        texts.add(shown(row.get(column).text()));
      }
      if (texts.stream().skip(1).anyMatch(text -> !text.isEmpty())) {
        String format =
            "%"
                + (first.isNumber() ? "" : "-")
                + texts.stream().mapToInt(String::length).max().orElseThrow()
                + "s  ";
        for (int line = 0; line < lines.size(); line++) {
          lines.get(line).append(String.format(Locale.ROOT, format, texts.get(line)));
        }
      }
    }
    return lines.stream().map(line -> line.toString().stripTrailing()).toList();
  }

  private static String shown(String text) {
    boolean isLong = text.codePointCount(0, text.length()) > LONGEST_CELL;
    return Texts.printable(
        isLong ? text.substring(0, text.offsetByCodePoints(0, LONGEST_CELL - 3)) + "..." : text);
  }
}
