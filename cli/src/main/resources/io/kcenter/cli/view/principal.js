// The two principal axes of wide vectors: the directions in which they vary most.
const PrincipalAxes = (() => {
  // These bound the work to about a second. An axis that has not settled is among near equals.
  const MOST_COORDINATES = 1_200_000, MOST_ROUNDS = 150, SETTLED = 1e-9;

  function dot(a, b) {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
    return sum;
  }

  function addMultiple(target, factor, vector) {
    for (let i = 0; i < target.length; i++) target[i] += factor * vector[i];
  }

  // Subtracts the mean, and scales to at most 1 so that no product overflows.
  function centered(points) {
    const mean = new Float64Array(points[0].length), rows = points.map(point => Float64Array.from(point));
    rows.forEach(row => addMultiple(mean, 1 / rows.length, row));
    rows.forEach(row => addMultiple(row, -1, mean));
    const longest = d3.max(rows, Metrics.norm) || 1;
    rows.forEach(row => row.forEach((x, i) => row[i] = x / longest));
    return rows;
  }

  // Power iteration on the covariance, at right angles to the axes found before.
  function nextAxis(rows, earlier) {
    const perpendicular = vector => {
      earlier.forEach(other => addMultiple(vector, -dot(vector, other), other));
      return vector;
    };
    let axis = Metrics.unit(perpendicular(Float64Array.from(rows[0], d3.randomNormal.source(d3.randomLcg(earlier.length + 1))())));
    for (let round = 0, change = 1; round < MOST_ROUNDS && change > SETTLED; round++) {
      const image = new Float64Array(axis.length);
      rows.forEach(row => addMultiple(image, dot(row, axis), row));
      // With no variance left, the image is rounding noise and any perpendicular direction will do.
      if (Metrics.norm(perpendicular(image)) < 1e-12) break;
      const next = Metrics.unit(image);
      change = 1 - dot(next, axis);
      axis = next;
    }
    // A rule for the sign keeps a live picture from flipping.
    return d3.greatest(axis, x => Math.abs(x)) < 0 ? axis.map(x => -x) : axis;
  }

  function fit(points) {
    const rows = centered(thinned(points, MOST_COORDINATES / points[0].length));
    const first = nextAxis(rows, []), axes = [first, nextAxis(rows, [first])];
    return {
      project: point => axes.map(axis => dot(point, axis)),
      // The share of some points' variance that lies along the two axes.
      share(shown) {
        const rows = shown.length ? centered(shown) : [], total = d3.sum(rows, row => dot(row, row));
        return total ? d3.sum(rows, row => dot(row, axes[0]) ** 2 + dot(row, axes[1]) ** 2) / total : 1;
      },
    };
  }

  return {fit};
})();
