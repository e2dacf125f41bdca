// Radius and lower bound over time. The optimum lies in the band between them.
const Timeline = (() => {
  const WIDTH = 960, HEIGHT = 140, LEFT = 72, RIGHT = 84, TOP = 10, BOTTOM = 22;
  const SERIES = [["radius", "radius", "#1f2933"], ["lowerBound", "lower bound", "#7b8794"]];
  const svg = d3.select("#history");

  function draw(history, shown, format, onPick) {
    svg.selectAll("*").remove();
    if (history.length < 2) return;
    const times = history.map(snapshot => Date.parse(snapshot.time));
    // Snapshots of one instant, or without a time, are spread out by their order instead.
    const timed = times.every(Number.isFinite) && d3.min(times) < d3.max(times);
    const at = index => timed ? times[index] : index + 1;
    const x = (timed ? d3.scaleUtc : d3.scaleLinear)(d3.extent(history, (_, i) => at(i)), [LEFT, WIDTH - RIGHT]);
    // A query may ask for another k, so it joins the lines only where there is nothing else.
    const all = d3.range(history.length), periodic = all.filter(i => history[i].trigger !== "query");
    const joined = periodic.length > 1 ? periodic : all;
    const y = d3.scaleLinear([0, d3.max(history, s => s.radius) || 1], [HEIGHT - BOTTOM, TOP]).nice(3);
    svg.append("g").attr("transform", `translate(0,${HEIGHT - BOTTOM})`)
      .call(timed ? d3.axisBottom(x).ticks(8) : d3.axisBottom(x).ticks(Math.min(8, history.length - 1), "d"));
    svg.append("g").attr("transform", `translate(${LEFT},0)`).call(d3.axisLeft(y).ticks(3).tickFormat(format));
    svg.append("path").attr("fill", "#eef1f4")
      .attr("d", d3.area(i => x(at(i)), i => y(history[i].lowerBound), i => y(history[i].radius))(joined));
    let lastLabel = -Infinity;
    for (const [field, label, colour] of SERIES) {
      svg.append("path").attr("class", "series").attr("stroke", colour)
        .attr("d", d3.line(i => x(at(i)), i => y(history[i][field]))(joined));
      lastLabel = Math.max(lastLabel + 13, y(history[joined.at(-1)][field]) + 4);
      svg.append("text").attr("x", WIDTH - RIGHT + 8).attr("y", lastLabel).attr("font-size", 12).attr("fill", colour).text(label);
      svg.append("circle").attr("r", 4).attr("fill", colour).attr("cx", x(at(shown))).attr("cy", y(history[shown][field]));
    }
    svg.on("click", event => onPick(d3.least(all, i => Math.abs(x(at(i)) - d3.pointer(event)[0]))));
  }

  return {draw};
})();
