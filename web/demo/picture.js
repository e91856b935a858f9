// A small set's graph beside its bits, with the path of one lookup lit.

/** @typedef {import("../js/readers.js").Edge} Edge */
/** @typedef {{ root: number, edges: Edge[] }} Graph */

/** The room between two columns beside the longest label, and that of a character. */
const GAP = 48;
const CHAR_WIDTH = 9;
const STEP_Y = 62;
const RADIUS = 11;

/**
 * The edges that a lookup of `key` takes.
 * @param {Graph} graph
 * @param {string} key
 */
function pathOf({ root, edges }, key) {
  /** @type {Edge[]} */
  const path = [];
  for (let node = root, rest = key; ; ) {
    const edge = edges.find(({ from, label }) => from === node && rest.startsWith(label));
    if (!edge) return path;
    path.push(edge);
    [node, rest] = [edge.to, rest.slice(edge.label.length)];
  }
}

/**
 * Puts each node in the column of its longest path, so that all edges lead to the right.
 * @param {Graph} graph
 * @param {number} step The distance between columns.
 */
function layOut({ root, edges }, step) {
  const depths = new Map([[root, 0]]);
  for (let round = 0; round < edges.length; round++) {
    for (const { from, to } of edges) {
      const depth = depths.get(from);
      if (depth !== undefined) depths.set(to, Math.max(depths.get(to) ?? 0, depth + 1));
    }
  }
  const nodes = [...depths];
  return new Map(
    nodes.map(([node, depth]) => {
      const column = nodes.filter((other) => other[1] === depth).map((other) => other[0]);
      return [node, { x: depth * step, y: (column.indexOf(node) - (column.length - 1) / 2) * STEP_Y }];
    }),
  );
}

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children Strings become text, never markup.
 */
function shape(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  element.append(...children);
  return element;
}

/**
 * @param {SVGSVGElement} svg
 * @param {Graph} graph
 * @param {Edge[]} path
 */
function drawGraph(svg, graph, path) {
  const step = GAP + CHAR_WIDTH * Math.max(1, ...graph.edges.map(({ label }) => label.length));
  const places = layOut(graph, step);
  const edges = graph.edges.map((edge) => {
    const [a, b] = [edge.from, edge.to].map((node) => places.get(node) ?? { x: 0, y: 0 });
    // Edges bend away from their twins, and around the columns that they pass.
    const twins = graph.edges.filter(({ from, to }) => from === edge.from && to === edge.to);
    const around = Math.sqrt((b.x - a.x) / step - 1) * (a.y + b.y > 0 ? 1.5 : -1.5);
    const bend = (twins.indexOf(edge) - (twins.length - 1) / 2 + around) * 22;
    const [x, y] = [(a.x + b.x) / 2, (a.y + b.y) / 2 + bend];
    const classes = [edge.isLink && "link", edge.isFinal && "final", path.includes(edge) && "lit"];
    const line = shape("path", { d: `M${a.x} ${a.y}Q${x} ${y + bend} ${b.x} ${b.y}` });
    // A label stands between two columns, where no node is.
    const t = (Math.floor((b.x - a.x) / step / 2) + 0.5) * (step / (b.x - a.x));
    const place = { x: a.x + t * (b.x - a.x), y: (1 - t) ** 2 * a.y + 2 * t * (1 - t) * (y + bend) + t ** 2 * b.y };
    return shape("g", { class: classes.filter(Boolean).join(" ") }, line, shape("text", place, edge.label));
  });
  const nodes = [...places].map(([node, { x, y }]) => {
    const isLit = node === graph.root || path.some(({ to }) => to === node);
    const circle = shape("circle", { cx: x, cy: y, r: RADIUS });
    return shape("g", { class: isLit ? "node lit" : "node" }, circle, shape("text", { x, y }, String(node)));
  });
  svg.replaceChildren(...edges, ...nodes);
  const { x, y, width, height } = svg.getBBox();
  svg.setAttribute("viewBox", [x - 8, y - 8, width + 16, height + 16].join(" "));
  svg.style.minWidth = `${0.7 * width}px`;
}

/**
 * @param {HTMLTableElement} table
 * @param {Edge[]} edges
 * @param {Edge[]} path
 */
function drawBits(table, edges, path) {
  /** @param {number} index */
  const isLast = (index) => edges[index + 1]?.from !== edges[index].from;
  /** @type {Record<string, (edge: Edge, index: number) => string | number>} */
  const rows = {
    edge: (_, index) => index + 1,
    label: (edge) => edge.label,
    LOUDS: (_, index) => Number(isLast(index)),
    final: (edge) => Number(edge.isFinal),
    link: (edge) => (edge.isLink ? edge.to : "·"),
  };
  table.replaceChildren();
  for (const [name, cellOf] of Object.entries(rows)) {
    const row = table.insertRow();
    row.appendChild(document.createElement("th")).textContent = name;
    edges.forEach((edge, index) => {
      const cell = row.insertCell();
      cell.textContent = String(cellOf(edge, index));
      cell.classList.toggle("last", isLast(index));
      cell.classList.toggle("lit", path.includes(edge));
    });
  }
}

/**
 * @param {SVGSVGElement} svg
 * @param {HTMLTableElement} table
 * @param {Graph} graph
 * @param {string} key
 */
export function draw(svg, table, graph, key) {
  const path = pathOf(graph, key);
  drawGraph(svg, graph, path);
  drawBits(table, graph.edges, path);
}
