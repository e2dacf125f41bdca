// The line that says what a snapshot answers, and what is proven about it. Claims are rounded up.
const Summary = (() => {
  const count = d3.format(","), percent = d3.format(",.6~r");

  const shareOf = (part, demand, round) => `${demand ? round(+(1e4 * part / demand).toPrecision(14)) / 100 : 100}%`;

  function proof({radius, lowerBound, siteBound, gap, within, leastCenters, mostCovered, demand, k, proven}, length) {
    if (mostCovered !== undefined) return [k > 0 && `no ${count(k)} sites cover more than ${shareOf(mostCovered, demand, Math.ceil)}`];
    if (within !== undefined) {
      return [`asked for a radius within ${length(within)}`,
        k <= leastCenters ? "proven the fewest centers" : `no fewer than ${count(leastCenters)} can do it`];
    }
    if (siteBound !== undefined && radius <= siteBound) return ["proven optimal for the allowed sites"];
    if (siteBound > 0) {
      const excess = Math.ceil(1000 * (radius - siteBound) / siteBound) / 10;
      return [`proven within ${percent(excess)}% of the best for the allowed sites`,
        gap !== undefined && !proven && `the ${percent(100 * gap)}% asked for was not reached`];
    }
    return [`lower bound ${length(lowerBound)}`,
      lowerBound > 0 && `at most ${(Math.ceil(100 * radius / lowerBound) / 100).toFixed(2)}× the optimum`,
      !proven && "promise not proven"];
  }

  function answer(snapshot) {
    const length = Metrics.lengthIn(snapshot.metric), {furthest} = snapshot;
    if (furthest) return [`furthest: ${furthest.id}, ${length(furthest.distance)} away`];
    const fixed = snapshot.centers.filter(center => center.fixed).length;
    return [`${snapshot.algorithm}, k = ${snapshot.k}${fixed ? ` new and ${count(fixed)} fixed` : ""}`,
      `radius ${length(snapshot.radius)}`,
      snapshot.covered !== undefined && !snapshot.outliers
        && `covers ${shareOf(snapshot.covered, snapshot.demand, Math.floor)} of a demand of ${amountOf(snapshot.demand)}`,
      ...proof(snapshot, length)];
  }

  function of(snapshot) {
    const origin = [snapshot.trigger, snapshot.queryId && `"${snapshot.queryId}"`, snapshot.sequence && `#${snapshot.sequence}`];
    return [snapshot.time, origin.filter(Boolean).join(" "), `${count(snapshot.points)} points`, ...answer(snapshot)].filter(Boolean).join(" · ");
  }

  return {of};
})();
