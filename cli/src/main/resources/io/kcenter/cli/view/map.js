// The view for haversine. A region gets Mercator's projection, which keeps small circles round and is
// that of street maps. The world gets Natural Earth's, unless there is a street map.
const GeoMap = (() => {
  const METRES_PER_DEGREE = Metrics.EARTH_RADIUS * Math.PI / 180, MERCATOR_LIMIT = 85.05;
  // In pixels per radian: zooming out ends when the whole world fits.
  const LEAST_SCALE = HEIGHT / (2 * Math.PI);
  const degrees = (value, [positive, negative]) => `${+Math.abs(value).toFixed(6)}°${value > 0 ? positive : value < 0 ? negative : ""}`;
  const wrapped = longitude => (longitude % 360 + 540) % 360 - 180;

  // The shortest range of longitudes that holds all points leaves out the widest gap between them.
  function bounds(points) {
    const longitudes = d3.sort(points.map(point => wrapped(point[0])));
    const gaps = longitudes.map((longitude, i) => (longitudes[i + 1] ?? longitudes[0] + 360) - longitude);
    const widest = d3.maxIndex(gaps), west = longitudes[(widest + 1) % gaps.length];
    const [south, north] = d3.extent(points, point => point[1]);
    return {west, east: west + 360 - gaps[widest], south, north};
  }

  function fitMercator({west, east, south, north}, radius) {
    const worldwide = east - west > 270, meridian = worldwide ? 0 : wrapped((west + east) / 2);
    const projection = d3.geoMercator().rotate([-meridian, 0]).translate([0, 0]).scale(1);
    const top = projection([meridian, north])[1], bottom = projection([meridian, south])[1];
    // A single place has no radius, and gets the few hundred metres around it.
    const pad = (radius || 200) / Metrics.EARTH_RADIUS / Math.cos((south + north) * Math.PI / 360);
    const span = worldwide ? 2 * Math.PI : (east - west) * Math.PI / 180 + pad;
    const scale = Math.min(WIDTH / span, HEIGHT / (bottom - top + pad)) * 0.92;
    return projection.scale(scale).translate([WIDTH / 2, HEIGHT / 2 - scale * (top + bottom) / 2]);
  }

  // Both projections draw parallels level and evenly divided, so one latitude has one scale from east to west.
  function metresPerPixel(projection, latitude) {
    const meridian = -projection.rotate()[0];
    const pixels = projection([meridian + 1, latitude])[0] - projection([meridian, latitude])[0];
    return METRES_PER_DEGREE * Math.cos(latitude * Math.PI / 180) / pixels;
  }

  function latitudeAt(projection, y, limit) {
    const meridian = -projection.rotate()[0];
    if (y <= projection([meridian, limit])[1]) return limit;
    return y >= projection([meridian, -limit])[1] ? -limit : projection.invert([projection.translate()[0], y])[1];
  }

  // The box of degrees around what the plot shows. Longitudes run on past 180 instead of wrapping.
  function visible(projection, limit) {
    const meridian = -projection.rotate()[0], middle = projection.translate()[0];
    const north = latitudeAt(projection, -5, limit), south = latitudeAt(projection, HEIGHT + 5, limit);
    const latitudes = [south, north, Math.max(south, Math.min(north, 0))];
    const [west, east] = d3.extent(d3.cross([-5, WIDTH + 5], latitudes, (x, latitude) =>
      meridian + Math.max(-180, Math.min(180, (x - middle) / (projection([meridian + 1, latitude])[0] - middle)))));
    return {west, east, south, north};
  }

  // Without an outline, meridians and parallels say where this is.
  function drawGrid(layer, project, box) {
    const grid = layer.append("g").attr("class", "grid");
    const line = (from, to) => grid.append("path").attr("d", d3.line()([project(from), project(to)]));
    for (const longitude of d3.ticks(box.west, box.east, 6)) {
      line([longitude, box.south], [longitude, box.north]);
      const x = project([longitude, box.north])[0];
      if (x > 60 && x < WIDTH - 60) grid.append("text").attr("x", x + 4).attr("y", 13).text(degrees(wrapped(longitude), "EW"));
    }
    for (const latitude of d3.ticks(box.south, box.north, 4)) {
      line([box.west, latitude], [box.east, latitude]);
      const y = project([box.west, latitude])[1];
      if (y > 16 && y < HEIGHT - 44) grid.append("text").attr("x", 4).attr("y", y - 4).text(degrees(latitude, "NS"));
    }
  }

  function drawScaleBar(layer, scale, remark) {
    const most = 140 * scale, power = 10 ** Math.floor(Math.log10(most));
    const metres = power * [5, 2, 1].find(step => step * power <= most || step === 1);
    const bar = layer.append("g").attr("id", "scale").attr("transform", `translate(14,${HEIGHT - 12})`);
    bar.append("path").attr("d", `M0,-5V0H${metres / scale}V-5`);
    bar.append("text").attr("class", "label").attr("y", -10).text(Metrics.lengthIn("haversine")(metres) + remark);
  }

  function cover(projection, center, radius, scale) {
    if (radius < scale / 10) return null;
    const circle = d3.geoCircle().precision(0.5).center(center).radius(Math.min(179.99, radius / METRES_PER_DEGREE))();
    // d3 cannot tell the inside of a circle of a few metres from its outside.
    return radius < 50 ? d3.line()(circle.coordinates[0].map(projection)) + "Z" : d3.geoPath(projection)(circle);
  }

  // Fits the map to some points, and returns how to draw it at a zoom.
  function fit(points, radius) {
    const extent = points.length ? bounds(points) : {west: -180, east: 180, south: -60, north: 75};
    const polar = Math.max(extent.north, -extent.south) > MERCATOR_LIMIT;
    const mercator = !polar && (Tiles.given || (extent.east - extent.west < 120 && extent.north - extent.south < 60));
    const projection = mercator ? fitMercator(extent, radius) : d3.geoNaturalEarth1().fitExtent([[6, 6], [WIDTH - 6, HEIGHT - 6]], {type: "Sphere"});
    const raw = mercator ? d3.geoMercatorRaw : d3.geoNaturalEarth1Raw, limit = mercator ? MERCATOR_LIMIT : 90;
    const fitted = {scale: projection.scale(), translate: projection.translate()}, meridian = -projection.rotate()[0];
    const streets = Tiles.given && mercator;

    const draw = (zoom, below, above) => {
      const size = fitted.scale * zoom.k, [x, y] = zoom.apply(fitted.translate);
      projection.scale(size).translate([x, y]).clipExtent([[-5, -5], [WIDTH + 5, HEIGHT + 5]]);
      // Unlike the projection, this does not wrap at the map's edge, where the land is cut.
      const project = ([longitude, latitude]) => {
        const [across, up] = raw((longitude - meridian) * Math.PI / 180, latitude * Math.PI / 180);
        return [x + size * across, y - size * up];
      };
      const box = visible(projection, limit);
      const middle = Math.max(-89, Math.min(89, latitudeAt(projection, HEIGHT / 2, limit)));
      const even = mercator && Math.abs(metresPerPixel(projection, box.north) / metresPerPixel(projection, box.south) - 1) < 0.02;
      const latitude = even ? middle : Math.round(middle), scale = metresPerPixel(projection, latitude);
      // Natural Earth's projection stretches the parallels near a pole, but not the meridians.
      const outlined = Land.isTrueAt(mercator ? scale : Metrics.EARTH_RADIUS / size);

      const sphere = d3.geoPath(projection)({type: "Sphere"});
      d3.select("#sphere path").attr("d", sphere);
      if (outlined) {
        below.append("path").attr("class", "sea").attr("d", sphere);
        below.append("path").attr("class", "land").attr("d", Land.path(project, box, 180 / Math.PI / size));
      } else {
        drawGrid(below, project, box);
      }
      if (streets) {
        Tiles.draw([project([-180, 0])[0], y - Math.PI * size], 2 * Math.PI * size, [box.west, box.east].map(side => project([side, 0])[0]));
      }
      drawScaleBar(above, scale, even ? "" : latitude === 0 ? " along the equator" : ` along ${degrees(latitude, "NS")}`);
      return {
        streets,
        place: projection,
        cover: (center, reach) => cover(projection, center, reach, scale),
        note: streets ? "" : (outlined ? "Outline: Natural Earth." : "The coast is hidden, as it is too coarse for this scale.")
          + (Tiles.given ? " Street maps do not reach the poles." : outlined ? "" : " --tiles URL adds a street map."),
      };
    };
    return {draw, leastZoom: Math.min(1, LEAST_SCALE / fitted.scale)};
  }

  return {fit};
})();
