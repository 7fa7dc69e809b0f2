// A small graph of what one verdict rests on. It follows the governing path from the left.

const GRAPH = {
  columns: 6,
  rows: 12,
  span: 1000,
  widest: 190,
  height: 36,
  gapX: 24,
  gapY: 5,
  letter: 6.4,
};

/** Breadth first, so that the room goes to what is nearest the verdict. */
function graphNodes(verdict) {
  const { rule, standing, ratio } = verdict;
  const result = `${standings[standing].name} ${ratio}`;
  const checks = verdict.lines.filter(({ step, governs }) => governs || step.kind === "check");
  const children = checks.flatMap((line) =>
    line.step.children.map(({ step, governs }) => ({ step, governs: governs && line.governs })),
  );
  const root = {
    step: { name: rule.id, title: rule.title, result, children },
    governs: true,
    column: 0,
  };
  const [nodes, expanded] = [[root], new Set()];
  let rows = 1;
  for (const node of nodes) {
    const reads = new Map();
    for (const { step, governs } of node.step.children) reads.set(step, reads.get(step) || governs);
    const fits =
      node.column + 1 < GRAPH.columns && (node === root || rows + reads.size - 1 <= GRAPH.rows);
    node.reads = [];
    node.cut = reads.size > 0;
    if (!node.governs || !reads.size || !fits || expanded.has(node.step)) continue;
    expanded.add(node.step);
    const kept = [...reads].sort(([, a], [, b]) => b - a).slice(0, GRAPH.rows);
    node.reads = kept.map(([step, governs]) => ({ step, governs, column: node.column + 1 }));
    node.cut = kept.length < reads.size;
    rows += kept.length - 1;
    nodes.push(...node.reads);
  }
  return nodes;
}

/** Each leaf takes the next row, and any other node stands level with the middle of its own. */
function placeNode(node, firstRow, width) {
  const next = node.reads.reduce((row, read) => placeNode(read, row, width), firstRow);
  node.width = width;
  node.x = 2 + node.column * (width + GRAPH.gapX);
  node.y = node.reads.length
    ? (node.reads[0].y + node.reads.at(-1).y) / 2
    : 2 + firstRow * (GRAPH.height + GRAPH.gapY);
  return Math.max(next, firstRow + 1);
}

const letterWidth = (letter) => (letter > "\u2e7f" ? 2 : 1) * GRAPH.letter;

function fitted(text, width) {
  let room = width - 4;
  const kept = [...text].filter((letter) => (room -= letterWidth(letter)) >= 0);
  return room < 0 ? `${kept.slice(0, -1).join("")}…` : text;
}

/** A path that is too long loses its beginning, since its end says most. */
function fittedPath(path, width) {
  const keys = path.split(".");
  const endings = keys.map((_, i) => (i ? "…" : "") + keys.slice(i).join("."));
  return endings.find((ending) => fitted(ending, width) === ending) ?? fitted(keys.at(-1), width);
}

function graphNode({ step, governs, cut, x, y, width }) {
  const name = step.kind === "call" ? `${step.name.split("(")[0]}()` : step.name;
  const result = step.state === "missing" ? tr("missing") : step.result;
  const { height } = GRAPH;
  return svg(
    "g",
    {
      class: `node ${step.kind ?? ""} ${governs ? "governs" : ""}`,
      transform: `translate(${x} ${y})`,
    },
    svg("title", {}, `${step.name} = ${result}\n${step.title}`),
    svg("rect", { width, height, rx: step.kind === "input" ? 12 : 2 }),
    svg("text", { class: "name", x: width / 2, y: 10 }, fittedPath(name, width)),
    svg("text", { x: width / 2, y: 26 }, fitted(result, width)),
    cut && svg("text", { x: width + 9, y: height / 2 }, "…"),
  );
}

function graphEdge(from, to) {
  const [x, y1, y2] = [from.x + from.width, from.y + GRAPH.height / 2, to.y + GRAPH.height / 2];
  const middle = x + GRAPH.gapX / 2;
  return svg("path", {
    class: to.governs ? "edge governs" : "edge",
    d: `M${x} ${y1}H${middle}V${y2}H${to.x}`,
  });
}

function graphFigure(verdict) {
  const nodes = graphNodes(verdict);
  if (nodes.length === 1) return html("figure.graph");
  const width = Math.min(GRAPH.widest, GRAPH.span / (nodes.at(-1).column + 1) - GRAPH.gapX);
  const height = placeNode(nodes[0], 0, width) * (GRAPH.height + GRAPH.gapY);
  const edges = nodes.flatMap((node) =>
    [...node.reads].reverse().map((read) => graphEdge(node, read)),
  );
  const title = [
    verdict.rule.id,
    verdict.rule.title,
    verdict.subject && `(${verdict.subject})`,
  ].join(" ");
  return html(
    "figure.graph",
    html("h3", tr("What it rests on: "), title),
    svg("svg", { viewBox: `0 0 ${GRAPH.span} ${height}` }, edges, nodes.map(graphNode)),
    html(
      "figcaption",
      tr("Bold: the governing path. Round ends: an input. …: it goes on in the sheet."),
    ),
  );
}
