// The controls and the table. Ids and keys only ever go through text(), never through markup.
(() => {
  const POLL_MILLIS = 700, WIDE_DIMENSION = 4;
  const keyPicker = d3.select("#key"), slider = d3.select("#slider");
  const viewPicker = d3.select("#view"), axisPickers = [d3.select("#across"), d3.select("#up")];
  let snapshots = [], next = 0, note = "", key, shown = 0;

  const counted = () => snapshots.length === 1 ? "1 snapshot" : `${snapshots.length} snapshots`;
  const historyOf = name => snapshots.filter(snapshot => snapshot.key === name);

  function take(update) {
    const before = historyOf(key), current = before[shown];
    const following = shown >= before.length - 1;
    snapshots = snapshots.concat(update.snapshots);
    snapshots = snapshots.slice(Math.max(0, snapshots.length - (update.next - update.dropped)));
    next = update.next;
    if (update.roads) Roads.take(update.roads);
    note = (update.dropped ? `; the first ${update.dropped} did not fit` : "")
      + (update.skipped ? `; ${update.skipped} records were not snapshots` : "");
    const keys = d3.sort(new Set(snapshots.map(snapshot => snapshot.key)));
    key = keys.includes(key) ? key : keys[0];
    keyPicker.selectAll("option").data(keys, name => name).join("option").attr("value", name => name).text(name => name);
    keyPicker.property("value", key);
    shown = following ? historyOf(key).length - 1 : Math.max(0, historyOf(key).indexOf(current));
    render();
  }

  // Returns "principal", or the two coordinates to draw.
  function chosenAxes(metric, dimension) {
    const wide = dimension >= WIDE_DIMENSION, principal = wide && viewPicker.property("value") === "principal";
    d3.select("#views").property("hidden", !wide);
    d3.select("#axes").property("hidden", principal || dimension < 2 || isOnEarth(metric));
    if (principal) return "principal";
    return axisPickers.map((picker, i) => {
      const chosen = Number(picker.property("value") || i), axis = chosen < dimension ? chosen : i;
      picker.selectAll("option").data(d3.range(Math.max(2, dimension))).join("option")
        .attr("value", index => index).text(index => `coordinate ${index + 1}`);
      picker.property("value", axis);
      return axis;
    });
  }

  function table(snapshot) {
    const rows = d3.select("#clusters").text("").selectAll("tr").data(snapshot?.centers ?? []).join("tr");
    const first = rows.append("td");
    first.append("span").attr("class", center => center.fixed ? "swatch fixed" : "swatch").style("background", center => colourOf(center.cluster));
    first.append("span").text(center => center.cluster);
    rows.append("td").text(center => [center.name || center.id, center.fixed && "(fixed)"].filter(Boolean).join(" "))
      .append("small").text(center => coordinatesOf(center.point));
    rows.append("td").attr("class", "number").text(center => center.size?.toLocaleString("en") ?? "–")
      .append("small").text(({demand, covered}) => demand === undefined ? ""
        : covered === undefined ? `demand ${amountOf(demand)}` : `covers ${amountOf(covered)} of ${amountOf(demand)}`);
    d3.select("#outliers").text(snapshot?.outliers?.length ? `Left out: ${snapshot.outliers.join(", ")}` : "");
  }

  function render() {
    const history = historyOf(key), snapshot = history[shown];
    // A snapshot without points is drawn in the view of the latest that has some.
    const dimension = snapshot ? dimensionOf(snapshot) || dimensionOf(history.findLast(dimensionOf) ?? snapshot) : 0;
    slider.attr("max", Math.max(0, history.length - 1)).property("value", shown);
    d3.select("#status").text(counted() + note);
    d3.select("#summary").text(snapshot ? snapshot.headline : "No snapshots yet.");
    d3.select("#timeline").property("hidden", history.length < 2);
    table(snapshot);
    Plot.draw(snapshot, history, dimension, chosenAxes(snapshot?.metric, dimension));
    Timeline.draw(history, shown, Metrics.lengthIn(snapshot?.metric), show);
  }

  function show(index) {
    shown = index;
    render();
  }

  async function poll() {
    try {
      const update = await (await fetch(`snapshots?after=${next}`)).json();
      if (update.next !== next) take(update);
      setTimeout(poll, POLL_MILLIS);
    } catch {
      d3.select("#status").text(`${counted()}; the server has stopped`);
    }
  }

  slider.on("input", event => show(Number(event.target.value)));
  keyPicker.on("change", event => {
    key = event.target.value;
    show(historyOf(key).length - 1);
    Plot.resetZoom();
  });
  viewPicker.on("change", () => {
    render();
    Plot.resetZoom();
  });
  axisPickers.forEach(picker => picker.on("change", render));
  take(JSON.parse(document.getElementById("data").textContent));
  if (document.body.dataset.live === "true") poll();
})();
