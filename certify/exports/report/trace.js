// The lottery, one insertion at a time.

const STEPS = 16; // rows of the picture: the chosen step, and those just before it

function drawStep(index) {
  const rows = Math.min(STEPS, trace.steps.length), first = Math.max(index + 1 - rows, 0);
  const [pen] = startPicture(byId("built"), 18 * rows, false);
  trace.steps.slice(first, index + 1).forEach((step, row) => {
    pen.fillStyle = colour(first + row === index ? "cursor" : "bar");
    for (const [start, end] of step.ranges) {
      pen.fillRect(across(start), 18 * row + 3, Math.max(across(end) - across(start), 1), 12);
    }
    pen.fillStyle = colour("ink");
    marginLabel(pen, step.name, 18 * row + 10);
  });
}

function showStep() {
  const index = byId("step").valueAsNumber, step = trace.steps[index];
  drawStep(index);
  byId("insertion").replaceChildren(
    element("strong", `Step ${count(index + 1)} of ${count(trace.steps.length)}`),
    " puts ",
    element("bdi", shortened(step.name, 60)),
    step.copies > 1 ? times(step.copies) : "",
    ` into ${step.mass} of the lottery. It has room in ${step.room}. `,
    `The slack in Lemma 1 is ${step.slack}`,
    step.assured ? "." : ", so that lemma does not promise a fit.",
  );
  byId("ends").replaceChildren(...step.ends.map(([vertex, ...figures]) => (
    element("tr", rowHeader(vertex), ...figures.map((text) => element("td", text)))
  )));
  byId("ends").parentNode.hidden = !step.ends.length;
  byId("back").disabled = index === 0;
  byId("forward").disabled = index === trace.steps.length - 1;
}

function startTrace() {
  byId("step").max = trace.steps.length - 1;
  byId("replayed").hidden = !trace.replayed;
  byId("step").oninput = showStep;
  for (const [button, change] of [["back", -1], ["forward", 1]]) {
    byId(button).onclick = () => {
      byId("step").valueAsNumber += change;
      showStep();
    };
  }
}
