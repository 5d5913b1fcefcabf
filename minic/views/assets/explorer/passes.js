// The optimiser's passes over one function, a diff at each step.

function passesPane() {
  const { functions } = data.passes;
  if (!functions.length) return notice(NO_FUNCTION);
  const listing = new Listing("The code, with this pass's changes", "tac");
  const [toolbar, says, timeline] = [
    html(".toolbar"),
    narration(),
    html(".list.timeline", { role: "group", "aria-label": "Passes" }),
  ];
  const pane = html(".column", toolbar, says, html(".beside.narrow", timeline, listing.element));
  let steps = [];

  const stepper = new Stepper((step) => {
    listing.setRows(steps[step].rows).mark();
    setChildren(says, steps[step].says);
    [...timeline.children].forEach((button, i) => (button.ariaPressed = i === step));
    bringIntoView(timeline, timeline.children[step]);
    const changed = listing.element.querySelector(".added, .removed");
    if (changed) bringIntoView(listing.element, changed);
  });

  const chooseFunction = ({ rows, size, runs }) => {
    const opening = runs.length
      ? "The code as it was lowered from the tree."
      : "No pass changed this function.";
    steps = [{ name: "before", size, rows, says: [opening] }];
    for (const run of runs)
      steps.push({ ...run, says: [html("b", run.name), `, round ${run.round}: ${run.summary}`] });
    if (runs.length) {
      const last = runs.at(-1);
      const result = last.rows.filter((row) => "+ ".includes(row[3])).map((row) => row.slice(0, 3));
      steps.push({
        name: "after",
        size: last.size,
        rows: result,
        says: [`The result: ${plural(last.size, "instruction")}, from ${size}.`],
      });
    }
    setChildren(
      timeline,
      steps.map((step, i) =>
        html(
          "button",
          { onclick: () => stepper.go(i), title: plural(step.size, "instruction") },
          html("span", step.name),
          html("small", String(step.size)),
        ),
      ),
    );
    stepper.reset(steps.length - 1);
  };
  toolbar.append(functionMenu(pane, functions, chooseFunction), stepper.element);
  return pane;
}
