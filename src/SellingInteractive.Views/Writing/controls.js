// Gives tables their search and order, and sliders their handle. Users' text enters the page only as text nodes.
// It waits, because a notebook may run an output's script before it puts that output on the page.
setTimeout(() => {
  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  function input(type, ariaLabel, properties) {
    const element = make("input", { type, ariaLabel, ...properties });
    element.dataset.lmSuppressShortcuts = "true";
    return element;
  }

  const parts = cell => (Array.isArray(cell) ? cell : [cell]);
  const textColumns = holder => [...holder.querySelectorAll("th")].map(title => title.querySelector("div") !== null);

  function content([text, colour, bar]) {
    if (bar !== undefined) {
      const fill = `linear-gradient(90deg,${colour} ${bar}%,#8884 0)`;
      const blank = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg'/%3E";
      return [make("nobr", {}, make("img", { src: blank, alt: "", style: `width:100px;height:10px;background:${fill}` }), " ", text)];
    }

    return colour ? [make("font", { color: colour }, "■"), "\u00a0", text] : [text];
  }

  function show(holder, rows) {
    const isText = textColumns(holder);
    const aligned = (nodes, column) => (isText[column] ? [make("div", { align: "left" }, ...nodes)] : nodes);
    const titles = [...holder.querySelectorAll("th")].map(title => title.textContent);
    function td(cell, column) {
      const element = make("td", {}, ...aligned(content(parts(cell)), column));
      element.dataset.title = titles[column];
      return element;
    }

    const line = row => make("tr", {}, ...row.map(td));
    holder.querySelector("tbody").replaceChildren(...rows.map(line));
  }

  function slider(holder, { label, start, frames }) {
    const handle = input("range", label, { min: 0, max: frames.length - 1, value: start });
    const [position, summary] = holder.querySelector("p").children;
    handle.oninput = () => {
      const frame = frames[handle.value];
      position.textContent = handle.ariaValueText = frame.position;
      summary.textContent = frame.summary;
      show(holder, frame.rows);
      holder.closest("figure").querySelector(".selling-chart").dispatchEvent(new CustomEvent("selling-mark", { detail: frame.x }));
    };
    holder.prepend(handle);
  }

  function search(holder, { noun, page, omission, rows }) {
    const isText = textColumns(holder);
    const box = input("search", `Search ${noun}`, { placeholder: `Search ${noun}` });
    const [back, next] = ["Previous", "Next"].map(text => make("button", { type: "button" }, text));
    const status = make("span", { role: "status" });
    const plain = text => text.normalize("NFKC").toLowerCase();
    const count = number => number.toLocaleString("en-US");
    const compareText = new Intl.Collator("en", { numeric: true }).compare;
    let [order, found, first, words] = [[...rows.keys()], [], 0, null];

    function describe() {
      const last = Math.min(first + page, found.length);
      const range = found.length ? `${count(first + 1)} to ${count(last)} of ${count(found.length)}.` : "No match.";
      status.textContent = `${range} ${omission ?? ""}`;
      [back.disabled, next.disabled] = [first === 0, last === found.length];
      back.hidden = next.hidden = found.length <= page;
      status.hidden = rows.length <= page && found.length > 0;
    }

    function turn(to) {
      first = to;
      show(holder, found.slice(first, first + page).map(index => rows[index]));
      describe();
    }

    function filter() {
      const sought = plain(box.value.trim());
      words ??= rows.map(row => plain(row.filter((_, column) => isText[column]).map(cell => parts(cell)[0]).join("\n")));
      found = order.filter(index => words[index].includes(sought));
      turn(0);
    }

    function key([text, , bar], column) {
      const number = text === "unlimited" ? Number.MAX_VALUE : parseFloat(text.replace(/[,<>]/g, "")) || 0;
      return bar !== undefined ? bar * 1000 + number : isText[column] ? text : number;
    }

    holder.querySelectorAll("th").forEach((title, column, titles) => {
      const inner = title.querySelector("div") ?? title;
      const button = inner.appendChild(make("button", { type: "button" }, ...inner.childNodes));
      title.onclick = () => {
        const sign = (title.ariaSort ?? (isText[column] ? "descending" : "ascending")) === "ascending" ? -1 : 1;
        titles.forEach(other => (other.ariaSort = null));
        title.ariaSort = sign > 0 ? "ascending" : "descending";
        const keys = rows.map(row => key(parts(row[column]), column));
        const compare = keys.every(value => typeof value === "number") ? (a, b) => a - b : compareText;
        order = [...rows.keys()].sort((a, b) => sign * compare(keys[a], keys[b]));
        filter();
      };
      button.title = "Sort by this column";
    });
    [box.oninput, back.onclick, next.onclick] = [filter, () => turn(first - page), () => turn(first + page)];
    holder.querySelector("p")?.remove();
    holder.prepend(box);
    holder.append(make("p", { className: "aside" }, back, next, status));
    found = order;
    describe();
  }

  for (const [kind, start] of Object.entries({ slider, search })) {
    for (const holder of document.querySelectorAll(`.selling-${kind}:not([data-live])`)) {
      const data = holder.querySelector("script");
      if (data) {
        holder.dataset.live = "";
        start(holder, JSON.parse(data.textContent));
      }
    }
  }
});
