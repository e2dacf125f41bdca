// The street map of --tiles. Its images outlive a redraw, so that panning fetches only the new ones.
const Tiles = (() => {
  const SIZE = 256, DEEPEST_LEVEL = 19;
  const source = JSON.parse(document.getElementById("tile-source").textContent);
  const layer = d3.select("#tiles");

  function report() {
    d3.select("#attribution").property("hidden", layer.select("image").empty()).text(source?.attribution);
    d3.select("#tile-failure").property("hidden", layer.select(".failed").empty());
  }

  function show(tiles) {
    layer.selectAll("image").data(tiles, tile => tile.key)
      .join(enter => enter.append("image").attr("href", tile => tile.url).on("error", event => {
        event.target.classList.add("failed");
        report();
      }))
      // The overlap closes the hairline that smoothing leaves between neighbours.
      .attr("x", tile => tile.x).attr("y", tile => tile.y).attr("width", tile => tile.size + 0.5).attr("height", tile => tile.size + 0.5);
    report();
  }

  // Covers the part of the plot between two x, given the top left corner and the width of a Mercator world.
  function draw([left, top], worldWidth, [fromX, toX]) {
    const level = Math.max(0, Math.min(DEEPEST_LEVEL, Math.round(Math.log2(worldWidth / SIZE))));
    const count = 2 ** level, size = worldWidth / count;
    const columns = d3.range(Math.floor((fromX - left) / size), Math.ceil((toX - left) / size));
    const rows = d3.range(Math.max(0, Math.floor(-top / size)), Math.min(count, Math.ceil((HEIGHT - top) / size)));
    show(d3.cross(columns, rows, (column, row) => ({
      key: [level, column, row].join(), x: left + column * size, y: top + row * size, size,
      url: source.url.replaceAll("{z}", level).replaceAll("{x}", (column % count + count) % count).replaceAll("{y}", row),
    })));
  }

  return {given: source !== null, draw, clear: () => show([])};
})();
