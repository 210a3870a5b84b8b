// Swaps each static chart on the page for an interactive one. The library calls this when it loads and each chart
// calls it when it appears, so either may come first. A chart that fails to draw keeps its picture.
function upgradeWith(plotly) {
  const config = { displaylogo: false, responsive: true, typesetMath: false, modeBarButtons: [["zoom2d", "pan2d", "resetScale2d"]] };

  async function upgrade(holder) {
    const picture = holder.querySelector("img");
    const description = holder.querySelector("script");
    if (!picture || !description) {
      return;
    }

    holder.dataset.upgraded = "";
    const { data, layout } = JSON.parse(description.textContent);
    layout.font.color = getComputedStyle(holder).color;
    const chart = holder.appendChild(document.createElement("div"));
    chart.style.cssText = `max-width:720px;height:${layout.height}px`;
    picture.style.display = "none";
    try {
      await plotly.newPlot(chart, data, layout, config);
    } catch (fault) {
      chart.remove();
      picture.style.display = "";
      throw fault;
    }
  }

  // Later, because a notebook may run an output's script before it puts that output on the page.
  window.sellingUpgrade = () => setTimeout(() => document.querySelectorAll(".selling-chart:not([data-upgraded])").forEach(upgrade));
  window.sellingUpgrade();
}
