// The values that a check rests on: a tree that opens on the screen, and two lists on paper.

function remarkLines(step, { asides }) {
  const shown = step.remarks.filter(({ tone }) => asides || tone !== "aside");
  return shown.map(({ tone, text }) => html(`div.remark.${tone}`, text));
}

/** The formula and the same with numbers, less whatever only repeats the result. */
function working(step) {
  return [...new Set([step.formula, step.numbers])].filter((term) => term && term !== step.result);
}

function inputText(step) {
  if (step.state === "missing")
    return [html("b", step.name), " ", html("span.flag", tr("missing"))];
  return [
    html("b", step.name),
    ` = ${step.result}`,
    step.state === "assumed" && [" ", html("span.flag", tr("assumed"))],
  ];
}

function stepLine(step) {
  const title = [" ", html("span.title", step.title)];
  if (step.kind !== "input") {
    const terms = working(step).map((term) => ` = ${term}`);
    return [html("b", step.name), terms, " = ", html("b", step.result), title];
  }
  const retyped = ["", step.result.replace(/\s/g, " "), step.result.split(/\s/)[0]].includes(
    step.formula,
  );
  return [
    inputText(step),
    !retyped && ` “${step.formula}”`,
    title,
    " ",
    html("span.place", step.place),
  ];
}

/** `opened`, if given, asks for the governing path to be open, and holds the steps that are. */
function stepTree(children, onPath, opened) {
  return html(
    "ul.steps",
    children.map(({ step, governs }) => stepNode(step, onPath && governs, opened)),
  );
}

function stepNode(step, governs, opened) {
  const item = html(governs ? "li.governs" : "li");
  const line = [stepLine(step), remarkLines(step, { asides: true })];
  if (!step.children.length) return fill(item, {}, [html("div.leaf", line)]);
  const details = html("details", html("summary", line));
  const grow = (path) =>
    details.children.length > 1 || details.append(stepTree(step.children, governs, path));
  details.addEventListener("toggle", () => grow());
  if (governs && opened && !opened.has(step)) {
    opened.add(step);
    grow(opened);
    details.open = true;
  }
  return fill(item, {}, [details]);
}

/** All that `roots` rest on and that is not `seen` yet, each after whatever it reads. */
function stepsBeneath(roots, seen) {
  const ordered = [];
  const visit = (step) => {
    if (seen.has(step)) return;
    seen.add(step);
    for (const child of step.children) visit(child.step);
    ordered.push(step);
  };
  roots.forEach(visit);
  return ordered;
}

/** `groups` hold the steps under the title of the clause that first needs them. */
function valuesTable(wall, groups) {
  const row = (step) =>
    html(
      "tr",
      html("td.faint", step.title),
      html(
        "td",
        html("b", step.name),
        working(step).map((term) => ` = ${term}`),
        remarkLines(step, { asides: false }),
      ),
      html("td.result", step.result),
    );
  const bodies = groups.flatMap(({ title, steps }) => {
    const values = steps.filter(({ kind }) => kind === "value" || kind === "call");
    return values.length
      ? html("tbody", html("tr.clause", html("th", { colspan: 3 }, title)), values.map(row))
      : [];
  });
  return (
    bodies.length && html("table.values", runningHead(wall, tr("Values"), 3), bodies)
  );
}

/** Inputs by the place where they were written, then the limits that the packs set. */
function inputsTable(wall, steps) {
  const groups = new Map();
  for (const step of steps.filter(({ kind }) => kind === "input" || kind === "param")) {
    const unplaced = { missing: tr("Not given"), assumed: tr("Defaults") }[
      step.state
    ];
    const place =
      step.kind === "param"
        ? tr("Set by the rules")
        : step.place || unplaced || tr("Derived");
    groups.set(place, [...(groups.get(place) ?? []), step]);
  }
  const row = ([place, members]) => {
    const remarks = new Map(
      members.flatMap((step) => step.remarks.map((remark) => [remark.text, remark])),
    );
    const entries = members.map((step) => [html("span", inputText(step)), " "]);
    return html(
      "tr",
      html("td.faint", place),
      html(
        "td.fields",
        entries,
        remarkLines({ remarks: [...remarks.values()] }, { asides: false }),
      ),
    );
  };
  const order = new Intl.Collator("en", { numeric: true });
  const rows = [...groups]
    .sort(([a, [x]], [b, [y]]) => !x.place - !y.place || order.compare(a, b))
    .map(row);
  return (
    rows.length &&
    html(
      "table.inputs",
      runningHead(wall, tr("Inputs and their places"), 2),
      html("tbody", rows),
    )
  );
}

/** A table's head comes again on each page, so that a loose page still names its wall. */
function runningHead(wall, title, span, ...rows) {
  return html(
    "thead",
    html("tr", html("th.running", { colspan: span }, title, html("span", wall.id))),
    rows,
  );
}
