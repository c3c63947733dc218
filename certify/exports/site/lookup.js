// One applicant's chances, and why they are no higher.

const ORDINALS = ["First", "Second", "Third", "Fourth", "Fifth", "Sixth", "Seventh", "Eighth", "Ninth"];
const WHOLE = "Room can be left over, because a request is granted whole or not at all.";
const FEW = 6; // rows of a list before its button
const MORE = 100; // rows that the button adds

const counted = (n, one, many = `${one}s`) => `${count(n)} ${n === 1 ? one : many}`;
const paragraph = (...words) => element("p", ...words);
const joined = (parts, mark) => parts.flatMap((part, i) => (i ? [mark, ...part] : part));

/** A name, in which no date breaks across lines. */
function named(name) {
  const parts = name.split(/(\d{4}-\d\d-\d\d)/);
  return element("bdi", ...parts.map((part, i) => (i % 2 ? element("span.date", part) : part)));
}

/** A list that shows its first rows, and more on request. */
function shortList(items, toRow) {
  const list = element("ul.rows"), button = element("button.more");
  function show(more) {
    const from = list.children.length;
    list.append(...items.filter((_, i) => from <= i && i < from + more).map(toRow));
    const rest = items.length - list.children.length;
    button.textContent = rest > MORE ? `Show ${MORE} more, of ${count(rest)}` : `Show ${rest} more`;
    button.hidden = !rest;
  }
  button.onclick = () => show(MORE);
  show(items.length > FEW + 1 ? FEW : items.length);
  return element("div", list, button);
}

function title({ label }, person) {
  if (typeof label === "string") return label === person.name ? ["Request"] : [named(label)];
  return [label <= ORDINALS.length ? `${ORDINALS[label - 1]} choice` : `Choice ${label}`];
}

function usage({ label, uses }) {
  const unit = (quota) => (typeof label === "number" ? "places" : `of its ${quotas[quota].limit}`);
  const parts = uses.map(({ quota, amount }) => [
    named(quotas[quota].name),
    amount === "1" ? "" : ` (${amount} ${unit(quota)})`,
  ]);
  return [data.pool && uses.length ? "with " : "", ...joined(parts, data.pool ? ", " : " + ")];
}

/** What `person` wins in a draw, in words; nothing for a loser. */
function winnings(person, { taken }) {
  const won = person.options.filter((number) => taken.has(number)).map((number) => {
    const one = option(number, person), times = taken.get(number);
    const what = one.uses.length ? [data.pool ? " " : ": ", ...usage(one)] : [];
    return [...title(one, person), ...what, times === "1" ? "" : `, ${times} times`];
  });
  return joined(won, "; ");
}

function optionRow(one, person) {
  const remarks = [usage(one)];
  if (!one.fits) remarks.push(["This can never be granted: it asks for more than there is."]);
  if (one.mean) remarks.push([`It can be won several times over. The average is ${one.mean}.`]);
  return element(
    "li",
    element("div.line", element("b", ...title(one, person)), element("span.figure", one.chance)),
    ...remarks.map((remark) => element("small", ...remark)),
  );
}

const quotaName = (name) => element("b", data.pool ? "Participant " : "", named(name));

function limitRow(number, mine) {
  const { name, limit, given, askers, full } = quotas[number];
  const use = data.pool
    ? `${full ? "Takes part in every outcome" : "Is left out of some outcomes"}.`
    : `Quota ${limit}, ${full ? "always full" : `of which ${given} given out on average`}.`;
  const yours = mine.has(number) && !data.pool ? [" ", element("span.tag", "you asked for this")] : [];
  const wanted = `Wanted by ${counted(askers, "applicant")}.`;
  return element("li", quotaName(name), ...yours, element("small", `${use} ${wanted}`));
}

/** A sentence about the ideal plan, which is this very lottery if that is the fairest. */
const planned = (sentence) => (
  data.fairest ? sentence : `In the ideal plan, ${sentence[0].toLowerCase()}${sentence.substring(1)}`
);

function these(n) {
  const kind = data.pool ? "participant" : "quota";
  return n === 1 ? `this ${kind}` : `these ${count(n)} ${kind}s`;
}

/** The limits that the person shares with others who are as well off. */
function competition(person, limits, mine) {
  const { size, whole } = person.group, one = limits.length === 1;
  const who = size > 1 ? `You and ${counted(size - 1, "other")}` : "You";
  const verb = size > 1 && !data.pool ? "compete for" : "depend on";
  const level = `${size > 1 ? "Each of you has" : "You have"} a ${data.measure} of ${person.ideal}`;
  let end = `, and ${one ? "the quota is" : "the quotas are"} full.`;
  if (whole) end = `. ${WHOLE}`;
  if (data.pool) end = ". Nobody can take part twice.";
  return [
    paragraph(`${who} ${verb} ${these(limits.length)}. `, planned(level), end),
    shortList(limits, (number) => limitRow(number, mine)),
  ];
}

function explanation(person, options) {
  if (!options.length) return [paragraph("Your entry holds no request that the lottery could grant.")];
  if (!options.some((one) => one.fits)) return [paragraph("Nothing that you asked for can ever fit.")];
  if (data.measure !== "share" && person.odds === "certain") {
    return [paragraph("You win in every possible outcome, and nobody can win more than once.")];
  }
  if (!person.group) {
    return [paragraph("This lottery gives no reasons, and makes no claim that its chances are fair.")];
  }
  const { measure } = data, { earlier } = person;
  const mine = new Set(options.flatMap((one) => (one.fits ? one.uses.map((use) => use.quota) : [])));
  const limits = person.group.limits.filter((number) => number !== person.itself);
  limits.sort((a, b) => mine.has(b) - mine.has(a));
  const parts = limits.length ? competition(person, limits, mine) : [];
  if (earlier.length) {
    parts.push(
      paragraph(
        `You ${limits.length ? "also " : ""}${data.pool ? "depend on" : "asked for"} ${these(earlier.length)}. `,
        planned(`The limit there is reached by serving applicants whose ${measure} is no higher than yours`),
        data.kept ? ", or by keeping up the total value." : ".",
        data.fairest && !data.pool && earlier.some((number) => !quotas[number].full) ? ` ${WHOLE}` : "",
      ),
      shortList(earlier, (number) => limitRow(number, new Set())),
    );
  }
  parts.push(paragraph(
    data.fairest
      ? `Your ${measure} could rise only if someone who is no better off lost some of theirs`
      : `Your ${measure} can exceed ${person.ideal} only if someone who is no better off in the plan gets less than it gives them`,
    data.kept ? ", or if the total value were below what the organiser requires." : ".",
  ));
  if (person.against) {
    const side = person.against > 0 ? "more" : "less";
    parts.push(paragraph(`This lottery gives you ${side} than the ideal plan does: a ${measure} of ${person.share}.`));
  }
  return parts;
}

function measured({ tickets, share }) {
  if (tickets) {
    return [paragraph(`You hold ${tickets} ticket${tickets === "1" ? "" : "s"}, and your chance per ticket is ${share}.`)];
  }
  return data.measure === "share" && share ? [paragraph(`Your share, which is what the lottery evens out, is ${share}.`)] : [];
}

function verdict(person, result) {
  const won = winnings(person, result);
  if (!won.length) return element("p.verdict", element("strong", "You did not win in the draw."));
  return element("p.verdict.won", element("strong", "You won."), " ", ...won);
}

/** All that the page says of one person. `result` is the organiser's draw, if it has been made. */
function answer(person, result) {
  const options = person.options.map((number) => option(number, person));
  const order = ({ label, chance }) => (typeof label === "number" ? label : chance === "0%");
  options.sort((a, b) => order(a) - order(b));
  const isIdle = (one) => one.fits && one.chance === "0%";
  const hint = "The lottery evens out your overall chance. It need not spread it over all that you asked for.";
  const needsHint = person.group && data.measure !== "share" && person.odds !== "none" && options.some(isIdle);
  const isShare = data.measure === "share" && person.group;
  return [
    ...(result ? [verdict(person, result)] : []),
    element(
      "p.chance",
      element("span", "Chance of winning for ", named(person.name)),
      element("strong", person.chance),
      " ",
      element("small", person.odds),
    ),
    ...measured(person),
    shortList(options, (one) => optionRow(one, person)),
    ...(needsHint ? [element("p.help", hint)] : []),
    element("h3", `Why your ${isShare ? "share" : "chance"} is no higher`),
    element("div.why", ...explanation(person, options)),
  ];
}
