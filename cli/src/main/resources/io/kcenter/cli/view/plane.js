// The views for every metric but haversine: two coordinates, or the two principal axes.
const Plane = (() => {
  const MARGIN = 44, LEAST_ZOOM = 0.05, TICK = d3.format(".8~g");

  // Outlines of unit balls, which keep their shape when projected onto two coordinates.
  const outlines = {
    euclidean: d3.range(360).map(i => [Math.cos(i * Math.PI / 180), Math.sin(i * Math.PI / 180)]),
    manhattan: [[1, 0], [0, 1], [-1, 0], [0, -1]],
    chebyshev: [[1, 1], [-1, 1], [-1, -1], [1, -1]],
  };

  // Both directions get the same scale, so that a circle is round.
  function scales(places, pad) {
    const [xs, ys] = [0, 1].map(axis => places.length ? d3.extent(places, place => place[axis]) : [0, 1]);
    const perPixel = Math.max((xs[1] - xs[0] + 2 * pad) / (WIDTH - 2 * MARGIN), (ys[1] - ys[0] + 2 * pad) / (HEIGHT - 2 * MARGIN)) || 0.01;
    const domain = (extent, pixels) => [-1, 1].map(side => d3.mean(extent) + side * perPixel * pixels / 2);
    return [d3.scaleLinear(domain(xs, WIDTH), [0, WIDTH]), d3.scaleLinear(domain(ys, HEIGHT), [HEIGHT, 0])];
  }

  // Each of these fits a view to some points, and returns how to draw it at a zoom.
  function fitCoordinates(points, radius, metric, axes) {
    const project = point => axes.map(axis => point[axis] ?? 0);
    const outline = outlines[metric], dimension = points[0]?.length;
    const [fittedX, fittedY] = scales(points.map(project), outline ? radius : 0);
    const draw = (zoom, below) => {
      const x = zoom.rescaleX(fittedX), y = zoom.rescaleY(fittedY);
      below.append("g").attr("transform", `translate(0,${HEIGHT - 1})`).call(d3.axisTop(x).tickValues(x.ticks(8).filter(tick => x(tick) > MARGIN)).tickFormat(TICK));
      below.append("g").call(d3.axisRight(y).tickValues(y.ticks(6).filter(tick => y(tick) > 8 && y(tick) < HEIGHT - 24)).tickFormat(TICK));
      const toScreen = ([across, up]) => [x(across), y(up)];
      const cover = (center, reach) => {
        const [across, up] = project(center);
        return d3.line()(outline.map(([u, v]) => toScreen([across + u * reach, up + v * reach]))) + "Z";
      };
      return {
        place: point => toScreen(project(point)),
        cover: outline && cover,
        note: (dimension > 2 ? `Two of ${dimension} coordinates are shown; a point's colour is that of its nearest center in all of them. ` : "")
          + (outline ? "" : `Covers are not drawn for the ${metric} metric.`),
      };
    };
    return {draw, leastZoom: LEAST_ZOOM};
  }

  // A projection shortens distances, so a circle of the radius would seem to hold points that it does not.
  function fitPrincipal(points, metric) {
    const normalized = point => Metrics.normalized(metric, point);
    const axes = PrincipalAxes.fit(points.map(normalized));
    const project = memoized(point => axes.project(normalized(point)));
    const share = memoized(snapshot => d3.format(".0%")(axes.share(pointsOf(snapshot).map(normalized))));
    const [fittedX, fittedY] = scales(points.map(project), 0);
    const draw = (zoom, below, above, snapshot) => {
      const x = zoom.rescaleX(fittedX), y = zoom.rescaleY(fittedY);
      above.append("text").attr("id", "projection").attr("class", "label").attr("x", 14).attr("y", HEIGHT - 12)
        .text(`Projection of ${points[0].length} dimensions onto two principal axes, with ${share(snapshot)} of the variance`);
      return {
        place: point => [x(project(point)[0]), y(project(point)[1])],
        note: "Points that look close may be far apart, so no circles are drawn. A point's colour is that of its nearest center in all dimensions.",
      };
    };
    return {draw, leastZoom: LEAST_ZOOM};
  }

  return {fitCoordinates, fitPrincipal};
})();
