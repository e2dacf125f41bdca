// An answer's figure and its bound over time, or over a range of k. The optimum lies in the band between them.
const Timeline = (() => {
  const WIDTH = 960, HEIGHT = 140, LEFT = 72, RIGHT = 84, TOP = 10, BOTTOM = 22;
  const DARK = "#1f2933", LIGHT = "#7b8794";
  const svg = d3.select("#history");

  // The upper series comes first.
  function seriesOf(snapshots, isRange, length) {
    const share = field => snapshot => snapshot[field] / snapshot.demand || 0;
    if (snapshots.every(snapshot => snapshot.reach !== undefined)) {
      return {format: d3.format(".0%"), series: [[share("mostCovered"), "at most", LIGHT], [share("covered"), "covered", DARK]]};
    }
    const isAboutSites = snapshots.every(snapshot => snapshot.siteBound !== undefined && (isRange || snapshot.covered !== undefined));
    const bound = isAboutSites ? [snapshot => snapshot.siteBound, "site bound", LIGHT] : [snapshot => snapshot.lowerBound, "lower bound", LIGHT];
    return {format: length, series: [[snapshot => snapshot.radius, "radius", DARK], bound]};
  }

  function draw(history, shown, length, onPick) {
    svg.selectAll("*").remove();
    if (history.length < 2) return;
    const times = history.map(snapshot => Date.parse(snapshot.time));
    // Snapshots of one instant, or without a time, are spread out by their k if that counts up, or else by their order.
    const timed = times.every(Number.isFinite) && d3.min(times) < d3.max(times);
    const isRange = !timed && history.every((snapshot, i) => snapshot.k === history[0].k + i);
    const at = index => timed ? times[index] : isRange ? history[index].k : index + 1;
    const x = (timed ? d3.scaleUtc : d3.scaleLinear)(d3.extent(history, (_, i) => at(i)), [LEFT, WIDTH - RIGHT]);
    // A query may ask for another k, so it joins the lines only where there is nothing else.
    const all = d3.range(history.length), periodic = all.filter(i => history[i].trigger !== "query");
    const joined = periodic.length > 1 ? periodic : all;
    const {format, series} = seriesOf(joined.map(i => history[i]), isRange, length), [[upper], [lower]] = series;
    const y = d3.scaleLinear([0, d3.max(history, upper) || 1], [HEIGHT - BOTTOM, TOP]).nice(3);
    const across = timed ? d3.axisBottom(x).ticks(8) : d3.axisBottom(x).ticks(Math.min(8, history.length - 1), "d");
    svg.append("g").attr("transform", `translate(0,${HEIGHT - BOTTOM})`).call(isRange ? across.tickFormat(k => `k = ${k}`) : across);
    svg.append("g").attr("transform", `translate(${LEFT},0)`).call(d3.axisLeft(y).ticks(3).tickFormat(format));
    svg.append("path").attr("fill", "#eef1f4")
      .attr("d", d3.area(i => x(at(i)), i => y(lower(history[i])), i => y(upper(history[i])))(joined));
    let lastLabel = -Infinity;
    for (const [figure, label, colour] of series) {
      svg.append("path").attr("class", "series").attr("stroke", colour)
        .attr("d", d3.line(i => x(at(i)), i => y(figure(history[i])))(joined));
      lastLabel = Math.max(lastLabel + 13, y(figure(history[joined.at(-1)])) + 4);
      svg.append("text").attr("x", WIDTH - RIGHT + 8).attr("y", lastLabel).attr("font-size", 12).attr("fill", colour).text(label);
      svg.append("circle").attr("r", 4).attr("fill", colour).attr("cx", x(at(shown))).attr("cy", y(figure(history[shown]) ?? 0));
    }
    svg.on("click", event => onPick(d3.least(all, i => Math.abs(x(at(i)) - d3.pointer(event)[0]))));
  }

  return {draw};
})();
