// What several scripts share. ViewPage joins them all into one, with this one first.
const WIDTH = 960, HEIGHT = 500;

// Past the palette, the golden angle keeps neighbouring numbers apart in hue.
const colourOf = cluster => d3.schemeCategory10[cluster] ?? d3.hcl(cluster * 137.508, 50, 38).formatHex();

const isOnEarth = metric => metric === "haversine" || metric === "drive";

const pointsOf = snapshot => [
  ...snapshot.centers.map(center => center.point), ...snapshot.sample ?? [],
  ...(snapshot.candidates ?? []).map(candidate => candidate.point),
  ...snapshot.furthest ? [snapshot.furthest.point] : []];

const dimensionOf = snapshot => (snapshot.centers[0]?.point ?? snapshot.sample?.[0] ?? snapshot.furthest?.point)?.length ?? 0;

const coordinatesOf = point => point.length > 6
  ? `${point.slice(0, 3).map(x => +x.toPrecision(3)).join(", ")}, …`
  : point.map(x => +x.toPrecision(6)).join(", ");

const amountOf = demand => demand.toLocaleString("en", demand < 1e4 ? {maximumSignificantDigits: 6} : {maximumFractionDigits: 0});

// About so many of some items, evenly spaced, and always the last.
const thinned = (items, most) => items.filter((_, i) => i % Math.ceil(items.length / most) === 0 || i === items.length - 1);

function memoized(compute) {
  const results = new WeakMap();
  return object => results.get(object) ?? results.set(object, compute(object)).get(object);
}
