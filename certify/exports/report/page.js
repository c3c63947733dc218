// The pictures of the lottery and of a load.

const { cuts, widths, edges, vertices, people, trace } = JSON.parse(byId("data").textContent);
const SLICES = widths.length;
const AXIS = 22; // pixels under a picture
const LISTED = 200; // vertices in the menu
const NAMED = 24; // edges in a slice's readout
const HUGE = 1e300; // where the data's floats are cut off

// Words

const rounded = (number, digits) => String(Number(number.toPrecision(digits)));
const shortened = (name, most) => (name.length > most ? `${name.slice(0, most - 1)}…` : name);
const times = (n) => (Number.isSafeInteger(n) ? `×${n}` : n < HUGE ? `× ≈ ${rounded(n, 8)}` : "× many");

function percent(share) {
  const text = rounded(100 * share, share < 0.1 ? 3 : 4);
  return text === "100" && share < 1 - 1e-12 ? "> 99.99%" : `${text}%`;
}

/** A chance may be too near to 0 or 1 for a float to tell, and is then too long to be exact. */
function chanceOf({ chance, exact }) {
  if (exact === "0" || exact === "1") return `${100 * exact}%`;
  return chance === 0 ? "< 1e-300%" : percent(chance) === "100%" ? "> 99.99%" : percent(chance);
}

// Pictures, which share one horizontal axis

const drawn = edges.filter((edge) => edge.spans.length).sort((a, b) => a.spans[0][0] - b.spans[0][0]);
const labelled = drawn.length <= 40;
const rowHeight = labelled ? 18 : 400 / drawn.length;
const chosenSlice = () => byId("slice").valueAsNumber;
const position = (cut) => (byId("equal").checked ? cut / SLICES : cuts[cut]);
const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
const margin = () => (labelled && byId("spans").clientWidth > 500 ? 116 : labelled ? 84 : 44);
const across = (share) => margin() + share * (byId("spans").clientWidth - margin());
const copiesIn = (edge, slice) => edge.spans.find(([i, j]) => i <= slice && slice < j)?.[2] ?? 0;

/** Clear a canvas and draw its axis. Returns the pen, and the x of every cut. */
function startPicture(canvas, height, bySlice = true) {
  const width = canvas.clientWidth, left = margin(), pen = canvas.getContext("2d");
  canvas.style.height = `${height + AXIS}px`;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round((height + AXIS) * devicePixelRatio);
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "12px system-ui, sans-serif";
  pen.textBaseline = "middle";
  const xs = cuts.map((_, cut) => left + position(cut) * (width - left));
  pen.fillStyle = colour("panel");
  pen.fillRect(left, 0, width - left, height);
  pen.fillStyle = colour("line");
  if (bySlice && SLICES < width / 6) for (const x of xs) pen.fillRect(Math.round(x), 0, 1, height);
  pen.fillStyle = colour("muted");
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    const slice = Math.min(Math.floor(share * SLICES), SLICES - 1);
    pen.textAlign = share === 0 ? "left" : share === 1 ? "right" : "center";
    const text = bySlice && byId("equal").checked ? `#${slice}` : percent(share);
    pen.fillText(text, left + share * (width - left), height + AXIS / 2 + 1);
  }
  return [pen, xs];
}

function marginLabel(pen, text, y) {
  const room = margin() - 8;
  for (let most = 24; pen.measureText(text).width > room && most > 1; most--) {
    text = shortened(text, most);
  }
  pen.textAlign = "right";
  pen.fillText(text, room, y);
}

function drawSpans() {
  const [pen, xs] = startPicture(byId("spans"), Math.max(drawn.length, 1) * rowHeight);
  const [bar, ink, paper] = ["bar", "ink", "paper"].map(colour);
  const gap = rowHeight >= 4 ? rowHeight / 6 : 0;
  // Rows thinner than a pixel share one, and shade it by how many of them have a bar there.
  pen.globalAlpha = Math.min(1, Math.max(2 * rowHeight, 0.05));
  drawn.forEach((edge, row) => {
    const top = row * rowHeight, middle = top + rowHeight / 2 + 1;
    for (const [i, j, copies] of edge.spans) {
      pen.fillStyle = bar;
      pen.fillRect(xs[i], top + gap, Math.max(xs[j] - xs[i], 1), Math.max(rowHeight - 2 * gap, 1));
      const text = times(copies);
      if (labelled && copies > 1 && pen.measureText(text).width + 6 < xs[j] - xs[i]) {
        pen.fillStyle = paper;
        pen.textAlign = "left";
        pen.fillText(text, xs[i] + 3, middle);
      }
    }
    pen.fillStyle = ink;
    if (labelled) marginLabel(pen, edge.name, middle);
  });
  if (!labelled) {
    pen.globalAlpha = 1;
    pen.textAlign = "center";
    pen.rotate(-Math.PI / 2);
    pen.fillText(`${count(drawn.length)} edges, one to a row`, -200, margin() - 14);
  }
}

function showOutcome() {
  const slice = chosenSlice(), taken = drawn.filter((edge) => copiesIn(edge, slice));
  const names = taken.slice(0, NAMED).flatMap((edge) => {
    const copies = copiesIn(edge, slice);
    return [" ", element("bdi", shortened(edge.name, 60)), copies > 1 ? times(copies) : ""];
  });
  byId("outcome").replaceChildren(
    element("em", "An example, not the result of a draw. "),
    element("strong", `Slice ${slice}`),
    ` has probability ${widths[slice]} and takes `,
    taken.length ? `${count(taken.length)} ${taken.length > 1 ? "edges" : "edge"}:` : "nothing.",
    ...names,
    taken.length > NAMED ? ` and ${count(taken.length - NAMED)} more` : "",
  );
  // The readout never shrinks, so the picture below it holds still under the pointer.
  byId("outcome").style.minHeight = `${byId("outcome").offsetHeight}px`;
  for (const { style } of document.querySelectorAll(".cursor")) {
    style.left = `${Math.min(across(position(slice)), across(1) - 3)}px`;
    style.width = `${across(position(slice + 1)) - across(position(slice))}px`;
  }
}

function pointAt(event) {
  if (event.type === "pointermove" && !event.buttons) return;
  const x = event.clientX - event.currentTarget.getBoundingClientRect().left;
  const share = (x - margin()) / (across(1) - margin());
  const after = cuts.findIndex((_, cut) => position(cut) > share);
  byId("slice").value = after < 0 ? SLICES - 1 : Math.max(after - 1, 0);
  showSlice();
}

// A vertex's load, as a share of its capacity

for (const vertex of vertices) {
  vertex.mean = vertex.users.reduce((sum, [e, share]) => sum + share * edges[e].marginal[0], 0);
}
vertices.sort((a, b) => b.mean - a.mean);
let menu = [];
let loads = [];
const chosenVertex = () => menu[byId("vertex").selectedIndex];

function listVertices() {
  const found = matching(vertices, byId("find-vertex"));
  menu = found.slice(0, LISTED);
  byId("vertex").replaceChildren(...menu.map(({ name }) => new Option(shortened(name, 60))));
  if (found.length > LISTED) {
    const rest = new Option(`${count(found.length - LISTED)} more: search for them`);
    rest.disabled = true;
    byId("vertex").append(rest);
  }
  drawLoad();
}

function loadsOf(vertex) {
  const steps = new Float64Array(SLICES + 1), users = new Int32Array(SLICES + 1);
  for (const [e, share] of vertex?.users ?? []) {
    for (const [i, j, copies] of edges[e].spans) {
      steps[i] += share * copies;
      steps[j] -= share * copies;
      users[i]++;
      users[j]--;
    }
  }
  // Counting the users keeps an empty slice at exactly 0, whatever the floats have left over.
  let load = 0, present = 0;
  return widths.map((_, i) => (load = (present += users[i]) ? Math.max(load + steps[i], 0) : 0));
}

function drawLoad() {
  if (!vertices.length) return;
  const height = 112, top = 12, vertex = chosenVertex();
  const [pen, xs] = startPicture(byId("load"), height);
  loads = loadsOf(vertex);
  pen.moveTo(xs[0], height);
  loads.forEach((load, i) => {
    for (const x of [xs[i], xs[i + 1]]) pen.lineTo(x, height - load * (height - top));
  });
  pen.lineTo(xs[SLICES], height);
  pen.fillStyle = colour("load");
  pen.fill();
  pen.fillStyle = colour("muted");
  marginLabel(pen, "0", height - 6);
  pen.fillStyle = colour("limit");
  for (let x = xs[0]; x < xs[SLICES]; x += 10) pen.fillRect(x, top - 2, 6, 2);
  marginLabel(pen, labelled ? "capacity" : "full", top - 1);
  showUsage();
}

function showUsage() {
  const vertex = chosenVertex(), slice = chosenSlice();
  if (!vertex) return byId("usage").replaceChildren("No vertex has that name.");
  const [capacity, stated] = vertex.capacity, load = loads[slice];
  const amount = capacity > 1 / HUGE && capacity < HUGE ? `${rounded(load * capacity, 8)}, or ` : "";
  byId("usage").replaceChildren(
    element("bdi", shortened(vertex.name, 200)),
    ` has capacity ${stated}. Slice ${slice} uses ${amount}${percent(load)}. `,
    `The peak is ${percent(loads.reduce((a, b) => Math.max(a, b)))} `,
    `and the average ${percent(vertex.mean)}.`,
  );
}

function showSlice() {
  showOutcome();
  showUsage();
}

let drawnWidth = 0;

function drawPictures() {
  drawnWidth = byId("spans").clientWidth;
  byId("outcome").style.minHeight = "";
  drawSpans();
  drawLoad();
  showOutcome();
  if (trace) showStep();
}
