// The job's metrics, which decide a point's cluster, and the lengths on axes and on hover.
const Metrics = (() => {
  const EARTH_RADIUS = 6371008.8;

  // Divides by the largest coordinate first, since the square of a permitted one can overflow.
  function norm(vector) {
    let largest = 0, sum = 0;
    for (let i = 0; i < vector.length; i++) largest = Math.max(largest, Math.abs(vector[i]));
    for (let i = 0; i < vector.length; i++) sum += (vector[i] / largest) ** 2;
    return largest && largest * Math.sqrt(sum);
  }

  function unit(vector) {
    const length = norm(vector) || 1;
    return vector.map(x => x / length);
  }

  function total(a, b, term) {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += term(a[i], b[i]);
    return sum;
  }

  function euclidean(a, b) {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += (a[i] - b[i]) ** 2;
    return sum > 1e-280 && sum < Infinity ? Math.sqrt(sum) : norm(a.map((x, i) => x - b[i]));
  }

  const manhattan = (a, b) => total(a, b, (x, y) => Math.abs(x - y));
  const distances = {
    euclidean,
    manhattan,
    chebyshev: (a, b) => d3.max(a, (x, i) => Math.abs(x - b[i])),
    haversine: (a, b) => EARTH_RADIUS * d3.geoDistance(a, b),
    angular: (a, b) => 2 * Math.asin(Math.min(1, euclidean(a, b) / 2)),
    tanimoto: (a, b) => manhattan(a, b) / (total(a, b, Math.max) || 1),
  };

  // The angular metric sees only a vector's direction.
  const normalized = (metric, point) => metric === "angular" ? unit(point) : point;

  // Returns a function from a point to its nearest center and the distance to it, in all coordinates.
  function nearestCenter({metric, centers, sampleNearest}) {
    // Drive times are known only for the sample, by its order, and only if the page was made with roads.
    if (metric === "drive") return (_, i) => ({center: centers[sampleNearest?.[i][0]], distance: sampleNearest?.[i][1]});
    const distance = distances[metric] ?? euclidean;
    const places = centers.map(center => normalized(metric, center.point));
    return point => {
      const from = normalized(metric, point), lengths = places.map(place => distance(from, place));
      const index = d3.minIndex(lengths);
      return {center: centers[index], distance: lengths[index]};
    };
  }

  const rounded = d3.format(",.4~r");
  const plain = value => value === 0 || (Math.abs(value) > 1e-4 && Math.abs(value) < 1e9) ? rounded(value) : value.toExponential(3);
  function time(seconds) {
    const whole = Math.ceil(seconds), parts = [[Math.floor(whole / 3600), "h"], [Math.floor(whole / 60) % 60, "min"], [whole % 60, "s"]];
    return parts.filter(([count]) => count).map(part => part.join(" ")).join(" ") || "0 s";
  }
  const lengthIn = metric => value => metric === "drive" ? time(value) : metric === "haversine"
    ? (value < 1000 ? `${plain(value)} m` : `${plain(value / 1000)} km`)
    : plain(value) + (metric === "angular" ? " radians" : "");

  return {EARTH_RADIUS, norm, unit, normalized, nearestCenter, lengthIn};
})();
