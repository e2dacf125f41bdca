// The map or plane: covering circles, the sample, and the centers on top.
const Plot = (() => {
  const WIDTH = 960, HEIGHT = 500, MARGIN = 44, EARTH_RADIUS = 6371008.8;
  const TICK = d3.format(".8~g");
  const land = JSON.parse(document.getElementById("land").textContent);
  const svg = d3.select("#plot");
  let zoom = d3.zoomIdentity, redraw = () => {};
  const zooming = d3.zoom().scaleExtent([0.05, 1e5]).on("zoom", event => { zoom = event.transform; redraw(); });
  svg.call(zooming);

  // Past the palette, the golden angle keeps neighbouring numbers apart in hue.
  const colour = cluster => d3.schemeCategory10[cluster] ?? d3.hcl(cluster * 137.508, 55, 55).formatHex();

  const distances = {
    euclidean: (a, b) => Math.hypot(...a.map((x, i) => x - b[i])),
    manhattan: (a, b) => d3.sum(a, (x, i) => Math.abs(x - b[i])),
    chebyshev: (a, b) => d3.max(a, (x, i) => Math.abs(x - b[i])),
    haversine: d3.geoDistance,
    angular: (a, b) => -d3.sum(a, (x, i) => x * b[i]) / Math.hypot(...b),
    tanimoto: (a, b) => d3.sum(a, (x, i) => Math.abs(x - b[i])) / (d3.sum(a, (x, i) => Math.max(x, b[i])) || 1),
  };

  // Outlines of unit balls, which keep their shape when projected onto two axes.
  const outlines = {
    euclidean: d3.range(72).map(i => [Math.cos(i * Math.PI / 36), Math.sin(i * Math.PI / 36)]),
    manhattan: [[1, 0], [0, 1], [-1, 0], [0, -1]],
    chebyshev: [[1, 1], [-1, 1], [-1, -1], [1, -1]],
  };

  const pointsOf = snapshot => [
    ...snapshot.centers.map(center => center.point), ...snapshot.sample ?? [],
    ...snapshot.furthest ? [snapshot.furthest.point] : []];

  // The frame fits the key's whole history, so that it stands still while the slider moves.
  function frame(history, project) {
    const some = history.filter((_, i) => i % Math.ceil(history.length / 200) === 0 || i === history.length - 1);
    const places = some.flatMap(pointsOf).map(project);
    return [0, 1].map(axis => places.length ? d3.extent(places, place => place[axis]) : [0, 1]);
  }

  function map(snapshot, history) {
    const projection = d3.geoNaturalEarth1().fitExtent([[6, 6], [WIDTH - 6, HEIGHT - 6]], {type: "Sphere"});
    const [xs, ys] = frame(history, projection);
    const regional = history.some(s => s.centers.length) && xs[1] - xs[0] < WIDTH / 3 && ys[1] - ys[0] < HEIGHT / 3;
    if (regional) {
      const middle = projection.invert([d3.mean(xs), d3.mean(ys)]);
      const local = d3.geoAzimuthalEquidistant().rotate([-middle[0], -middle[1]]).translate([0, 0]).scale(1);
      const reach = Math.max(1e-7, ...frame(history, local).flat().map(Math.abs)) + snapshot.radius / EARTH_RADIUS / 4;
      return globe(snapshot, local.translate([WIDTH / 2, HEIGHT / 2]).scale(0.42 * HEIGHT / reach));
    }
    return globe(snapshot, projection);
  }

  function globe(snapshot, projection) {
    projection.scale(projection.scale() * zoom.k).translate(zoom.apply(projection.translate()))
      .clipExtent([[-5, -5], [WIDTH + 5, HEIGHT + 5]]);
    const path = d3.geoPath(projection);
    svg.append("path").attr("class", "sea").attr("d", path({type: "Sphere"}));
    svg.append("path").attr("class", "land").attr("d", path(land));
    const circle = d3.geoCircle().precision(2).radius(Math.min(179.99, snapshot.radius / EARTH_RADIUS * 180 / Math.PI));
    return {place: projection, cover: point => path(circle.center(point)())};
  }

  function plane(snapshot, history, axes) {
    const project = point => axes.map(axis => point[axis] ?? 0);
    const [xs, ys] = frame(history, project);
    const outline = outlines[snapshot.metric];
    const pad = outline ? d3.median(history, s => s.radius) : 0;
    const perPixel = Math.max((xs[1] - xs[0] + 2 * pad) / (WIDTH - 2 * MARGIN), (ys[1] - ys[0] + 2 * pad) / (HEIGHT - 2 * MARGIN)) || 0.01;
    const domain = (extent, pixels) => [-1, 1].map(side => d3.mean(extent) + side * perPixel * pixels / 2);
    const x = zoom.rescaleX(d3.scaleLinear(domain(xs, WIDTH), [0, WIDTH]));
    const y = zoom.rescaleY(d3.scaleLinear(domain(ys, HEIGHT), [HEIGHT, 0]));
    svg.append("g").attr("transform", `translate(0,${HEIGHT - 1})`).call(d3.axisTop(x).tickValues(x.ticks(8).filter(tick => x(tick) > MARGIN)).tickFormat(TICK));
    svg.append("g").call(d3.axisRight(y).tickValues(y.ticks(6).filter(tick => y(tick) > 8 && y(tick) < HEIGHT - 24)).tickFormat(TICK));
    const toScreen = ([across, up]) => [x(across), y(up)];
    const cover = point => {
      const [across, up] = project(point);
      return outline && d3.line()(outline.map(([u, v]) => toScreen([across + u * snapshot.radius, up + v * snapshot.radius]))) + "Z";
    };
    return {place: point => toScreen(project(point)), cover};
  }

  function marks(name, data, place) {
    return svg.append("g").selectAll("circle").data(data).join("circle").attr("class", name)
      .attr("transform", datum => `translate(${place(datum.point ?? datum)})`);
  }

  function draw(snapshot, history, axes) {
    redraw = () => draw(snapshot, history, axes);
    svg.selectAll("*").remove();
    if (!snapshot) return;
    const {place, cover} = snapshot.metric === "haversine" ? map(snapshot, history) : plane(snapshot, history, axes);
    const distance = distances[snapshot.metric] ?? distances.euclidean;
    const nearest = point => d3.least(snapshot.centers, center => distance(point, center.point));
    svg.append("g").selectAll("path").data(snapshot.centers).join("path").attr("class", "cover")
      .attr("d", center => cover(center.point)).attr("fill", c => colour(c.cluster)).attr("stroke", c => colour(c.cluster));
    marks("sample", snapshot.sample ?? [], place).attr("r", 2.2).attr("fill", point => colour(nearest(point)?.cluster ?? 7));
    marks("center", snapshot.centers, place).attr("r", 6).attr("fill", center => colour(center.cluster))
      .append("title").text(center => center.id ?? `cluster ${center.cluster}`);
    marks("center", snapshot.furthest ? [snapshot.furthest] : [], place).attr("r", 6).attr("fill", "#fff");
    svg.append("g").selectAll("text").data(snapshot.centers.length <= 40 ? snapshot.centers : []).join("text")
      .attr("class", "label").attr("transform", center => `translate(${place(center.point)})`)
      .attr("x", 9).attr("y", -6).text(center => center.cluster);
  }

  return {draw, colour, pointsOf, resetZoom: () => svg.call(zooming.transform, d3.zoomIdentity)};
})();
