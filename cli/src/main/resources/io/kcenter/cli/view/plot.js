// The picture of one snapshot: a map or plane, the covering circles, and the marks on top.
const Plot = (() => {
  const svg = d3.select("#plot");
  const [ground, marks, overlay] = ["#ground", "#marks", "#overlay"].map(id => d3.select(id));
  let zoom = d3.zoomIdentity, shown, fitted, fittedTo = [];
  const zooming = d3.zoom().on("zoom", event => { zoom = event.transform; redraw(); });
  svg.call(zooming);

  // The view fits the key's whole history, so that it stands still while the slider moves.
  function fit(history, metric, dimension, axes) {
    const alike = history.filter(snapshot => snapshot.metric === metric && dimensionOf(snapshot) === dimension);
    const points = thinned(alike, 200).flatMap(pointsOf), radius = d3.median(alike, snapshot => snapshot.radius) ?? 0;
    if (isOnEarth(metric)) return GeoMap.fit(points, metric === "drive" ? 0 : radius);
    return axes === "principal" ? Plane.fitPrincipal(points, metric) : Plane.fitCoordinates(points, radius, metric, axes);
  }

  function draw(snapshot, history, dimension, axes) {
    shown = snapshot;
    if (snapshot) {
      const inputs = [history[0], history.at(-1), snapshot.metric, dimension, String(axes)];
      if (inputs.some((input, i) => input !== fittedTo[i])) fitted = fit(history, snapshot.metric, dimension, axes);
      fittedTo = inputs;
      zooming.scaleExtent([fitted.leastZoom, 1e5]);
    }
    redraw();
  }

  function redraw() {
    [ground, marks, overlay].forEach(layer => layer.text(""));
    Marks.clear();
    Roads.clear();
    const view = shown && fitted.draw(zoom, ground, overlay, shown);
    if (!view?.streets) Tiles.clear();
    const onRoads = shown?.metric === "drive", roads = view && onRoads ? Roads.draw(marks, shown, view.place) : "";
    d3.select("#caption").text(view ? `${roads} ${caption(shown, view)}` : "");
    if (!view) return;
    marks.append("g").selectAll("path").data(view.cover && !onRoads ? shown.centers : []).join("path")
      .attr("class", center => center.fixed ? "cover fixed" : "cover").attr("d", center => view.cover(center.point, shown.radius))
      .attr("fill", center => colourOf(center.cluster)).attr("stroke", center => colourOf(center.cluster));
    Marks.draw(marks, shown, view.place);
  }

  function caption({sample, sampleDemands, points}, view) {
    const dots = !sample ? "Run with --sample N to see points too."
      : sampleDemands ? (sample.length < points ? "Dots are a sample, sized by the demand nearest to each." : "Dots are sized by demand.")
      : sample.length < points ? "Dots are a well-spread sample, not the density." : "";
    return `${view.note} ${dots} Scroll to zoom, drag to pan.`;
  }

  return {draw, resetZoom: () => svg.call(zooming.transform, d3.zoomIdentity)};
})();
