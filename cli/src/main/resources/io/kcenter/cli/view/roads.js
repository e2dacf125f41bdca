// Under drive time a circle would be untrue, so each road takes the colour of its nearest center. RoadPicture sends both.
const Roads = (() => {
  const STEPS = 1e5, FIRST_OWNER = 35;
  let lines = [];

  function take(encoded) {
    const last = [0, 0];
    lines = encoded.map(steps => d3.range(0, steps.length, 2).map(i => last.map((_, axis) => (last[axis] += steps[i + axis]) / STEPS)));
  }

  // Returns what the caption says of them.
  function draw(layer, snapshot, place) {
    const owners = snapshot.roadOwners;
    d3.select("#road-credit").property("hidden", !owners);
    if (!owners) {
      return snapshot.offRoads ? "Some of these points are not on the roads that were given."
        : "Drive times have no circles. With --roads, view draws the roads and colours the points.";
    }
    const byOwner = d3.group(d3.range(lines.length), i => owners.charCodeAt(i) - FIRST_OWNER), line = d3.line().digits(1);
    layer.append("g").selectAll("path").data(byOwner).join("path")
      .attr("class", ([owner]) => owner % 2 ? "road beyond" : "road")
      .attr("stroke", ([owner]) => colourOf(snapshot.centers[owner >> 1].cluster))
      .attr("d", ([, roads]) => roads.map(i => line(lines[i].map(place))).join(""));
    return "Each road has the colour of the center with the shortest drive; pale ones are beyond the radius.";
  }

  const clear = () => d3.select("#road-credit").property("hidden", true);

  return {take, draw, clear};
})();
