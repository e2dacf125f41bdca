// The land outline. Each line of land.txt is a ring, cut at longitude 180, in the encoded polyline
// format: differences of latitude and longitude, here in steps of 1/250 degree.
const Land = (() => {
  const STEPS_PER_DEGREE = 250;
  // The coast is often a kilometre or two off. At a larger scale than this, districts would lie in the sea.
  const LEAST_METRES_PER_PIXEL = 300;
  let rings;

  function decode(line) {
    const latitudes = [], longitudes = [];
    let at = 0;
    const difference = () => {
      let bits = 0;
      for (let shift = 0, group = 32; group >= 32; shift += 5) {
        group = line.charCodeAt(at++) - 63;
        bits |= (group & 31) << shift;
      }
      return bits & 1 ? ~(bits >> 1) : bits >> 1;
    };
    for (let north = 0, east = 0; at < line.length;) {
      latitudes.push((north += difference()) / STEPS_PER_DEGREE);
      longitudes.push((east += difference()) / STEPS_PER_DEGREE);
    }
    const [west, east] = d3.extent(longitudes), [south, north] = d3.extent(latitudes);
    return {latitudes, longitudes, west, east, south, north};
  }

  // Returns the path of the land within a box of degrees, whose longitudes may pass 180. Vertices less
  // than a pixel apart are dropped, and those outside are moved onto the box, which keeps zooming quick.
  function path(project, box, degreesPerPixel) {
    rings ??= document.getElementById("land").textContent.trim().split("\n").map(decode);
    const parts = [];
    for (const turn of [-360, 0, 360]) {
      for (const ring of rings) {
        if (ring.east + turn <= box.west || ring.west + turn >= box.east || ring.north < box.south || ring.south > box.north) continue;
        const kept = [];
        for (let i = 0, lastX = Infinity, lastY = Infinity; i < ring.latitudes.length; i++) {
          const x = Math.max(box.west, Math.min(box.east, ring.longitudes[i] + turn));
          const y = Math.max(box.south, Math.min(box.north, ring.latitudes[i]));
          if (Math.abs(x - lastX) + Math.abs(y - lastY) >= degreesPerPixel) kept.push([lastX = x, lastY = y]);
        }
        if (kept.length > 2) parts.push(`M${kept.map(place => project(place).map(x => Math.round(10 * x) / 10)).join("L")}Z`);
      }
    }
    return parts.join("");
  }

  return {path, isTrueAt: metresPerPixel => metresPerPixel >= LEAST_METRES_PER_PIXEL};
})();
