// The files of this folder are joined, in order, into one module.
// Elements are built node by node and no markup is ever parsed, so users' text stays text.
// Each call of `tr` or `tr_in` is replaced by its text when the page is written.

const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") node.addEventListener(name, value);
    else if (value || value === 0) node.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) if (child) node.append(child);
  return node;
}

/** `html("td.number", {colspan: 2}, ...children)`. Children that are empty or false are skipped. */
function html(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const node = document.createElement(tag);
  if (classes.length) node.className = classes.join(" ").trim();
  const attributes = children[0]?.constructor === Object ? children.shift() : {};
  return fill(node, attributes, children);
}

function svg(tag, attributes, ...children) {
  return fill(
    document.createElementNS(document.querySelector("svg").namespaceURI, tag),
    attributes,
    children,
  );
}

const button = (text, click) => html("button", { type: "button", click }, text);
