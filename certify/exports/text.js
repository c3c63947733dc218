// What every page's script starts with. Names reach a page only as text nodes.
"use strict";

const byId = (id) => document.getElementById(id);
const count = (number) => number.toLocaleString("en");

function element(tag, ...children) {
  const [name, ...classes] = tag.split(".");
  const node = document.createElement(name);
  if (classes.length) node.className = classes.join(" ");
  node.append(...children);
  return node;
}

/** A text without its case, its accents and its spare spaces. */
const folded = (text) =>
  text.normalize("NFKD").replace(/\p{M}/gu, "").replace(/\s+/g, " ").trim().toLowerCase();

/** The items whose name holds what is typed in `input`. */
function matching(items, input) {
  const wanted = folded(input.value);
  return items.filter((item) => !wanted || (item.folded ??= folded(item.name)).includes(wanted));
}
