// Swaps each static chart on the page for an interactive one. The library calls this when it loads and each chart
// calls it when it appears, so either may come first. A chart that fails to draw keeps its picture.
function upgradeWith(plotly) {
  const config = { displaylogo: false, typesetMath: false, modeBarButtons: [["zoom2d", "pan2d", "resetScale2d"]] };
  const [fullWidth, narrowWidth, leastWidth] = [720, 560, 200];
  const toolbarHeight = 22;

  // Labels are escaped, so an entity counts as one letter.
  function shortened(label, most) {
    const letters = label.match(/&#?\w+;|./gsu) ?? [];
    return letters.length <= most ? label : `${letters.slice(0, most - 6).join("")}…${letters.slice(-5).join("")}`;
  }

  function inTwoLines(title, most) {
    const cut = title.length > most ? title.indexOf(" ", title.length / 2 - 4) : -1;
    return cut < 0 ? title : `${title.slice(0, cut)}<br>${title.slice(cut + 1)}`;
  }

  function fitted(given, width) {
    const layout = Object.assign(structuredClone(given), { width });
    if (width < narrowWidth) {
      layout.font.size = layout.xaxis.title.font.size = layout.yaxis.title.font.size = 11;
      if (layout.yaxis2) {
        layout.yaxis2.title.font.size = 11;
      }

      layout.xaxis.title.text = inTwoLines(layout.xaxis.title.text, width / 9);
      layout.yaxis.ticktext = layout.yaxis.ticktext?.map(label => shortened(label, Math.round(width / 22)));
    }

    return layout;
  }

  // The words beside bars and markers keep their size as the chart shrinks, so the margin grows until they fit.
  async function makeRoomForNotes(chart) {
    for (let round = 0; round < 4; round++) {
      const ends = [...chart.querySelectorAll(".textpoint")].map(note => note.getBoundingClientRect().right);
      const excess = Math.max(...ends) - chart.getBoundingClientRect().right;
      if (excess <= 0) {
        return;
      }

      await plotly.relayout(chart, { "margin.r": chart.layout.margin.r + 1.5 * excess + 4 });
    }
  }

  async function upgrade(holder) {
    const picture = holder.querySelector("img");
    const description = holder.querySelector("script");
    if (!picture || !description) {
      return;
    }

    holder.dataset.upgraded = "";
    const { data, layout } = JSON.parse(description.textContent);
    // A finger that drags over a chart means to scroll the page.
    if (navigator.maxTouchPoints > 0) {
      layout.dragmode = false;
    }

    const chart = holder.appendChild(document.createElement("div"));
    chart.style.cssText = `max-width:${fullWidth}px;height:${layout.height}px;contain:inline-size;overflow:hidden`;
    chart.style.cssText += `;box-sizing:content-box;padding-top:${toolbarHeight}px`;
    picture.style.display = "none";
    let [width, work] = [0, null];

    // A hidden chart has no width. It is drawn again when it shows, since its words could not be measured.
    async function draw() {
      if (width !== chart.clientWidth || !chart.data) {
        width = chart.clientWidth;
        await plotly.react(chart, data, fitted(layout, width ? Math.max(width, leastWidth) : fullWidth), config);
        await makeRoomForNotes(chart);
      }
    }

    try {
      await (work = draw());
    } catch (fault) {
      chart.remove();
      picture.style.display = "";
      throw fault;
    }

    new ResizeObserver(() => (work = work.then(() => chart.clientWidth && draw()))).observe(chart);
    holder.addEventListener("selling-mark", ({ detail: x }) => {
      layout.shapes = [{ type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, line: { color: "#8f6bd688", width: 4 } }];
      work = work.then(() => plotly.relayout(chart, { shapes: layout.shapes }));
    });
  }

  // Later, because a notebook may run an output's script before it puts that output on the page.
  window.sellingUpgrade = () => setTimeout(() => document.querySelectorAll(".selling-chart:not([data-upgraded])").forEach(upgrade));
  window.sellingUpgrade();
}
