// The rows of tables.py, under the names of their columns.

const data = JSON.parse(byId("tables").textContent);
const text = (place) => data.texts[place];

const quotas = data.quotas.map(([name, limit, asked, given, askers, full, times]) => (
  { name, limit, asked, given, askers, full, times }
));
const groups = data.groups.map(([size, limits, whole]) => ({ size, limits, whole }));
const people = data.people.map((row) => ({ name: row[0], row }));

/** A person in full. The columns from `group` on are there only if the lottery claims to be fair. */
function details({ name, row }) {
  const [, chance, odds, bar, options, itself, group, earlier, share, ideal, against, tickets] = row;
  return {
    name, bar, options, itself, earlier, against,
    chance: text(chance), odds: text(odds), share: text(share), ideal: text(ideal),
    tickets: text(tickets), group: groups[group],
  };
}

/** One thing that `person` can win. Its label is a rank, or else its name. */
function option(number, person) {
  const [label, flat, chance, fits, mean] = data.options[number], uses = [];
  for (let i = 0; i < flat.length; i += 2) {
    if (flat[i] !== person.itself) uses.push({ quota: flat[i], amount: text(flat[i + 1]) });
  }
  return { number, label, uses, fits, chance: text(chance), mean: text(mean) };
}
