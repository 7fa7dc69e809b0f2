// The matrix of walls by clauses, and its filters.

const CLAUSES_ON_A_PAGE = 18;
const ROWS_AT_A_TIME = 100;

const applies = (wall, rule) => (wall.cells.get(rule)?.standing ?? "n/a") !== "n/a";
const usedRules = rules.filter((rule) => walls.some((wall) => applies(wall, rule)));
const storeys = [...new Set(walls.map((wall) => wall.storey))];

// Japanese keyboards give full-width letters and digits.
const folded = (text) => text.normalize("NFKC").toLowerCase();

function chosenRule() {
  return rules[byId("clause").value - 1];
}

function hasStatus(wall, status, rule) {
  const cells = rule ? [wall.cells.get(rule)] : [...wall.cells.values()];
  if (!rule && status === "principle") return wall.standing === status;
  if (!rule && !["review", "waived", "advice"].includes(status)) return wall.status === status;
  if (status === "n/a") return !applies(wall, rule);
  const meant = status === "fail" ? [status, "principle"] : [status];
  return cells.some((cell) => cell?.verdicts.some((verdict) => meant.includes(verdict.standing)));
}

function listedWalls() {
  const [storey, status, rule] = [
    storeys[byId("storey").value - 1],
    byId("status").value,
    chosenRule(),
  ];
  const words = folded(byId("search").value).split(/\s+/);
  return walls.filter((wall) => {
    const text = folded([wall.id, wall.storey, wall.keywords, wall.governing?.rule.id].join(" "));
    if (storey !== undefined && wall.storey !== storey) return false;
    if (status ? !hasStatus(wall, status, rule) : rule && !applies(wall, rule)) return false;
    return words.every((word) => text.includes(word));
  });
}

function matrixCell(wall, rule) {
  const cell = wall.cells.get(rule);
  if (!cell) return html("td");
  const { sign } = standings[cell.standing];
  if (cell.standing === "n/a") return html("td.na", sign);
  const passes = cell.standing === "pass";
  const band = !passes ? "" : cell.ratio > 0.9 ? ".close" : cell.ratio > 0.7 ? ".high" : "";
  const text = passes ? cell.ratio || sign : sign + cell.ratio;
  return html(
    `td.${cell.standing}${band}`,
    html("a", { href: addressOf(wall, rule), tabindex: -1 }, text),
  );
}

function governingLink(wall) {
  const { rule, ratio } = wall.governing;
  return html("a", { href: addressOf(wall, rule) }, rule.id, ratio && ` (${ratio})`);
}

function matrixRow(wall, columns) {
  return html(
    "tr",
    html("th", { scope: "row" }, html("a", { href: addressOf(wall) }, wall.id)),
    html("td.label", wall.storey),
    html("td.label", badge(wall.standing)),
    html("td.label.governing", wall.governing && governingLink(wall)),
    columns.map((rule) => matrixCell(wall, rule)),
  );
}

function matrixTable(listed, columns) {
  const titles = [
    tr("Wall"),
    tr("Storey"),
    tr("Status"),
    tr("Governs"),
  ];
  const heading = (rule) => html("th.clause", html("div", html("b", rule.id), " ", rule.title));
  return html(
    columns.length === 1 ? "table.matrix.single" : "table.matrix",
    html(
      "thead",
      html(
        "tr",
        titles.map((title) => html("th", title)),
        columns.map(heading),
      ),
    ),
    html(
      "tbody",
      listed.map((wall) => matrixRow(wall, columns)),
    ),
  );
}

/** Says how the list is narrowed, since a printed page has no controls to show it. */
function countText(listed) {
  const chosen = [...byId("filters").querySelectorAll("select, input")]
    .filter((control) => control.value.trim())
    .map((control) => {
      const label = control.parentNode.firstChild.textContent.trim();
      return `${label}: ${control.selectedOptions?.[0].text ?? control.value}`;
    });
  const count = tr("{shown} of {count} walls")
    .replace("{shown}", listed.length)
    .replace("{count}", walls.length);
  return chosen.length ? `${count} (${chosen.join(", ")})` : count;
}

const listedRules = () => (chosenRule() ? [chosenRule()] : usedRules);

/** Laying out hundreds of rows takes seconds, so more come only as the end is scrolled to. */
function showMatrix() {
  const [waiting, columns, grid] = [listedWalls(), listedRules(), byId("grid")];
  byId("count").textContent = countText(waiting);
  const table = matrixTable(waiting.splice(0, ROWS_AT_A_TIME), columns);
  grid.replaceChildren(table);
  grid.scrollTop = 0;
  grid.onscroll = () => {
    if (grid.scrollTop + 2 * grid.clientHeight < grid.scrollHeight) return;
    table.tBodies[0].append(
      ...waiting.splice(0, ROWS_AT_A_TIME).map((wall) => matrixRow(wall, columns)),
    );
  };
}

/** The matrix cut into tables that fit the width of A4. */
function matrixBands() {
  const [listed, columns] = [listedWalls(), listedRules()];
  const count = Math.ceil(columns.length / CLAUSES_ON_A_PAGE) || 1;
  const size = Math.ceil(columns.length / count);
  return Array.from({ length: count }, (_, i) =>
    matrixTable(listed, columns.slice(i * size, (i + 1) * size)),
  );
}

function setUpFilters() {
  const offer = (id, text, value) => byId(id).append(html("option", { value }, text));
  storeys.forEach((storey, i) => offer("storey", storey || tr("not given"), i + 1));
  for (const [word, { sign, name }] of Object.entries(standings))
    offer("status", `${sign} ${name}`, word);
  for (const rule of rules) offer("clause", `${rule.id} ${rule.title}`, rule.number);
  byId("filters").addEventListener("input", showMatrix);
}
