// What is drawn at each place of a snapshot, the legend for it, and the text on hover.
const Marks = (() => {
  const HOVER_PIXELS = 10, MOST_HOVERED = 4, NO_CLUSTER = "#9aa5b1";
  const LEAST_SCALE = 0.35, LARGEST_SCALE = 4, ROUNDING = 1e-9;
  const symbol = (type, area) => d3.symbol(type, area)();
  // In the order of drawing, so that centers lie on top.
  const KINDS = {
    candidate: {name: "candidate", classes: "candidate", shape: symbol(d3.symbolDiamond2, 70)},
    sample: {name: "point", classes: "sample", shape: symbol(d3.symbolCircle, 16)},
    outlier: {name: "left out", classes: "sample outlier", shape: symbol(d3.symbolTimes, 40)},
    fixed: {name: "fixed center", classes: "center fixed", shape: symbol(d3.symbolSquare, 130)},
    center: {name: "center", classes: "center", shape: symbol(d3.symbolCircle, 113)},
    furthest: {name: "furthest point", classes: "center furthest", shape: symbol(d3.symbolCircle, 113)},
  };
  const tooltip = d3.select("#tooltip");
  let placed = [];

  const marksOf = memoized(snapshot => {
    const nearest = Metrics.nearestCenter(snapshot), length = Metrics.lengthIn(snapshot.metric);
    const outliers = new Set(snapshot.outliers), weighsDemand = snapshot.cover !== undefined || snapshot.reach !== undefined;
    const demands = snapshot.sampleDemands, largest = d3.max(demands ?? []) || 1;
    const candidates = (snapshot.candidates ?? []).map(({id, point}) => ({kind: KINDS.candidate, id, point, detail: "candidate"}));
    const sample = (snapshot.sample ?? []).map((point, i) => {
      const id = snapshot.sampleIds?.[i], {center, distance} = nearest(point, i), demand = demands?.[i];
      const leftOut = outliers.has(id) || (weighsDemand && distance > snapshot.radius * (1 + ROUNDING));
      // A mark's area goes with its demand, down to a size that can still be seen.
      const scale = demands ? Math.max(LEAST_SCALE, LARGEST_SCALE * Math.sqrt(demand / largest)) : 1;
      const detail = center ? `${leftOut ? "left out, " : ""}${length(distance)} from center ${center.cluster}` : "point";
      return {kind: leftOut ? KINDS.outlier : KINDS.sample, id, point, cluster: center?.cluster, scale,
        detail: demands ? `${detail}; demand ${amountOf(demand)}` : detail};
    });
    const centers = snapshot.centers.map(({id, name, point, cluster, fixed}) => {
      const kind = fixed ? KINDS.fixed : KINDS.center;
      return {kind, id, name, point, cluster, detail: `${kind.name} ${cluster}`};
    });
    const furthest = snapshot.furthest ? [{...snapshot.furthest, kind: KINDS.furthest, detail: KINDS.furthest.name}] : [];
    return [...candidates, ...sample, ...centers, ...furthest];
  });

  function draw(layer, snapshot, place) {
    placed = marksOf(snapshot).map(mark => ({...mark, at: place(mark.point)}));
    layer.append("g").selectAll("path").data(placed).join("path")
      .attr("class", mark => mark.kind.classes).attr("d", mark => mark.kind.shape)
      .attr("transform", mark => `translate(${mark.at})` + (mark.scale && mark.scale !== 1 ? ` scale(${mark.scale})` : ""))
      .attr("fill", mark => mark.cluster === undefined ? NO_CLUSTER : colourOf(mark.cluster));
    layer.append("g").selectAll("text").data(snapshot.centers.length <= 40 ? snapshot.centers : []).join("text")
      .attr("class", "label").attr("transform", center => `translate(${place(center.point)})`)
      .attr("x", 9).attr("y", -6).text(center => center.cluster);
    const kinds = Object.values(KINDS).filter(kind => placed.some(mark => mark.kind === kind)).reverse();
    const entries = d3.select("#legend").selectAll("span").data(kinds).join("span").text(kind => kind.name);
    entries.append("svg").lower().attr("viewBox", "-8 -8 16 16")
      .append("path").attr("class", kind => kind.classes).attr("d", kind => kind.shape).attr("fill", NO_CLUSTER);
  }

  // Names what is nearest to the pointer. Several things may stand there, such as a center and its own point.
  function hover(event) {
    const [x, y] = d3.pointer(event), away = mark => Math.hypot(mark.at[0] - x, mark.at[1] - y);
    const least = d3.min(placed, away);
    const near = least <= HOVER_PIXELS ? placed.filter(mark => away(mark) < least + 0.5).reverse() : [];
    const shown = near.slice(0, MOST_HOVERED).filter((mark, i) => !near.slice(0, i).some(other =>
      other.id === mark.id && String(other.point) === String(mark.point)));
    const rows = tooltip.property("hidden", !shown.length).text("").selectAll("div").data(shown).join("div");
    rows.append("b").text(mark => mark.name || (mark.id ?? coordinatesOf(mark.point)));
    rows.append("small").text(mark => mark.detail);
    const flipped = x > WIDTH / 2;
    tooltip.style("top", `${100 * y / HEIGHT}%`)
      .style("left", flipped ? null : `${100 * x / WIDTH}%`).style("right", flipped ? `${100 - 100 * x / WIDTH}%` : null);
  }

  const endHover = () => tooltip.property("hidden", true);

  function clear() {
    placed = [];
    d3.select("#legend").text("");
    endHover();
  }

  d3.select("#plot").on("pointermove", hover).on("pointerleave", endHover);
  return {draw, clear};
})();
