// The tables of edges and of people.

const PAGE = 50; // rows of a table
const manyCopies = drawn.some((edge) => edge.spans.some(([, , copies]) => copies > 1));
const collator = new Intl.Collator("en", { numeric: true });

/** Let the table in `section` be sorted, searched and paged. */
function startTable(section, items, toRow, noun) {
  const [input, body, status] = ["input", "tbody", "[role=status]"].map((s) => section.querySelector(s));
  const [previous, next] = section.querySelectorAll(".controls button");
  const headers = section.querySelectorAll("[data-key]");
  let ranked, found;

  function showRows(first) {
    const last = Math.min(first + PAGE, found.length);
    body.replaceChildren(...found.slice(first, last).map(toRow));
    status.textContent = found.length
      ? `${count(first + 1)} to ${count(last)} of ${count(found.length)}`
      : `No ${noun} found.`;
    previous.onclick = () => showRows(first - PAGE);
    next.onclick = () => showRows(last);
    previous.disabled = first === 0;
    next.disabled = last === found.length;
    previous.hidden = next.hidden = found.length <= PAGE;
  }

  function search() {
    found = matching(ranked, input);
    showRows(0);
  }

  function sortBy(header, order) {
    for (const other of headers) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", order);
    const key = header.dataset.key, sign = order === "ascending" ? 1 : -1;
    const value = (item) => (key === "chance" ? item.chance : item[key][0]);
    const compare = (a, b) => (key === "name" ? collator.compare(a.name, b.name) : value(a) - value(b));
    ranked = [...items].sort((a, b) => sign * compare(a, b));
    search();
  }

  input.oninput = search;
  for (const header of headers) {
    header.firstElementChild.onclick = () => {
      const now = header.getAttribute("aria-sort");
      const ascending = now ? now === "descending" : header.dataset.key === "name";
      sortBy(header, ascending ? "ascending" : "descending");
    };
  }
  const sorted = section.querySelector("[aria-sort]");
  sortBy(sorted, sorted.getAttribute("aria-sort"));
}

function strip({ spans }) {
  const svg = byId("strip").content.firstElementChild.cloneNode(true);
  const bars = spans.map(([i, j]) => `M${1000 * cuts[i]} 0H${1000 * cuts[j]}V1H${1000 * cuts[i]}z`);
  svg.firstElementChild.setAttribute("d", bars.join(""));
  const ranges = spans.slice(0, 20).map(([i, j]) => (j - i > 1 ? `${i} to ${j - 1}` : i));
  const rest = spans.length > ranges.length ? " and more" : "";
  svg.setAttribute("aria-label", spans.length ? `Slices ${ranges.join(", ")}${rest}` : "No slice");
  return svg;
}

function rowHeader(name) {
  return Object.assign(element("th", element("bdi", name)), { scope: "row" });
}

function chanceRow(item, figures) {
  const exact = element("td.exact", item.exact ?? element("small", "long: see the CSV"));
  const cells = figures.map(([, text]) => element("td", text));
  return element("tr", rowHeader(item.name), element("td", chanceOf(item)), exact, ...cells);
}

const personRow = (person) => chanceRow(person, [person.share, person.ideal]);

function edgeRow(edge) {
  const row = chanceRow(edge, [...(manyCopies ? [edge.marginal] : []), edge.point, edge.weight]);
  if (edge.clipped) row.firstChild.append(" ", element("small", "too large to fit"));
  row.append(element("td.where", strip(edge)));
  return row;
}
