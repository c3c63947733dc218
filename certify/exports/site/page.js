// The controls: finding a person, the list of quotas, and repeating the draw.

const PAGE = 10; // rows of a long list
const SUGGESTED = 8;

/** Show `items` in `list` a page at a time, with the buttons in `controls`. */
function paged(list, controls, items, toRow, first = 0) {
  const last = Math.min(first + PAGE, items.length);
  list.replaceChildren(...Array.from({ length: last - first }, (_, i) => toRow(items[first + i])));
  if (!controls.children.length) {
    controls.append(element("span"), element("button", "Previous"), element("button", "Next"));
  }
  const [place, previous, next] = controls.children;
  place.textContent = `${count(first + 1)} to ${count(last)} of ${count(items.length)}`;
  previous.onclick = () => paged(list, controls, items, toRow, first - PAGE);
  next.onclick = () => paged(list, controls, items, toRow, last);
  previous.disabled = first === 0;
  next.disabled = last === items.length;
  controls.hidden = items.length <= PAGE;
}

// Finding a person

const official = data.seed === null ? null : draw(data.seed);
let chosen = null;
let repeated = official;

function choose(person) {
  chosen = person && details(person);
  byId("answer").replaceChildren(...(chosen ? answer(chosen, official) : []));
  [...byId("spread").tBodies[0].rows].forEach((row, bar) => row.classList.toggle("yours", bar === chosen?.bar));
  if (repeated) showResult();
}

function suggestion(person) {
  const button = element("button", named(person.name));
  button.onclick = () => {
    byId("id").value = person.name;
    choose(person);
  };
  return button;
}

/** A part of an id never shows a result, which could be taken for one's own. */
function lookUp() {
  const typed = byId("id").value, exact = people.find(({ name }) => name === typed);
  if (exact || !typed.trim()) return choose(exact);
  const wanted = folded(typed), found = matching(people, byId("id"));
  const alike = found.filter((person) => person.folded === wanted);
  if (alike.length === 1) return choose(alike[0]);
  choose(null);
  const near = (alike.length ? alike : found).filter((_, i) => i < SUGGESTED);
  byId("answer").append(
    paragraph("No applicant has exactly that id.", near.length ? " Did you mean one of these?" : ""),
    element("div.suggestions", ...near.map(suggestion)),
  );
}

// Demand

const busiest = [...quotas].sort((a, b) => (b.times ?? -1) - (a.times ?? -1));

function multiple(times) {
  if (times > 1e9) return "over a billion ×";
  return `${times.toLocaleString("en", { maximumFractionDigits: times < 10 ? 2 : 0 })} ×`;
}

function quotaRow({ name, limit, asked, given, full, times }) {
  const gauge = byId("gauge").content.firstElementChild.cloneNode(true);
  const scale = Math.max(busiest[0].times ?? 1, 1.25);
  const [bar, mark] = gauge.children;
  bar.setAttribute("width", `${(100 * (times ?? 0)) / scale}%`);
  for (const end of ["x1", "x2"]) mark.setAttribute(end, `${times === null ? 0 : 100 / scale}%`);
  const use = full && times !== null ? "Always full" : `Given out on average: ${given}`;
  const words = `Quota ${limit}. Asked for: ${asked}. ${use}.`;
  const ratio = times === null ? "closed" : multiple(times);
  const line = element("div.line", quotaName(name), element("span.figure", ratio));
  return element("li", line, element("small", words), gauge);
}

function listQuotas() {
  const found = matching(busiest, byId("find-quota"));
  paged(byId("quotas"), byId("quota-pages"), found, quotaRow);
  if (!found.length) byId("quotas").append(element("li", "No quota has that name."));
}

// The draw

function winnerRow(winner) {
  const person = details(winner);
  return element("li", element("b", named(person.name)), element("small", ...winnings(person, repeated)));
}

const winnersOf = ({ taken }) => people.filter((person) => details(person).options.some((n) => taken.has(n)));

function showResult() {
  const { seed, outcome, outcomes } = repeated, won = chosen ? winnings(chosen, repeated) : [];
  repeated.winners ??= winnersOf(repeated);
  const kind = !official ? "This counts only if it is the announced seed."
    : seed === official.seed ? "This is the organiser’s draw." : "This is only a trial: the organiser’s seed is different.";
  byId("result").replaceChildren(
    element("p.verdict", element("strong", kind), seed === seed.trim() ? "" : " The seed starts or ends with a space, which counts."),
    paragraph(
      "The seed ", element("code", named(seed)),
      ` picks outcome ${count(outcome)} of those numbered 0 to ${count(outcomes - 1)}, `,
      `with ${counted(repeated.winners.length, "winner")}.`,
    ),
    chosen ? element("p.own", "With this seed, ", named(chosen.name), won.length ? " wins. " : " does not win.", ...won) : "",
  );
  paged(byId("winners"), byId("winner-pages"), repeated.winners, winnerRow);
}

function repeatDraw() {
  const seed = byId("seed").value;
  repeated = seed ? draw(seed) : null;
  if (repeated) return showResult();
  byId("result").replaceChildren(paragraph("Type a seed first."));
  paged(byId("winners"), byId("winner-pages"), [], winnerRow);
}

// Start

for (const part of document.querySelectorAll(".scripted")) part.hidden = false;
byId("demand").hidden = byId("demand-link").hidden = !quotas.length;
byId("find-quota").hidden = quotas.length <= PAGE;
byId("winner-pages").hidden = true;
byId("id").placeholder = people.length ? `Your id, such as ${people[0].name.substring(0, 40)}` : "Your id";
byId("find-quota").oninput = listQuotas;
for (const [form, act] of [["find", lookUp], ["repeat", repeatDraw]]) {
  byId(form).onsubmit = (event) => {
    event.preventDefault();
    act();
  };
}
listQuotas();
if (official) showResult();
