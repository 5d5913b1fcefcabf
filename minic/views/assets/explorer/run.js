// The Run pane: memory, the running code and the output, at one step of the program.

/** The running function's code, as a listing or as its flow graph, with the place marked. */
class RunningCode {
  constructor(run) {
    this.run = run;
    this.listing = new Listing("The running function's code", "tac");
    this.graph = new Viewport("The running function's flow graph", { nearest: true });
    this.control = switcher(["Code", "Flow graph"], (name) => {
      this.listing.element.hidden = name !== "Code";
      this.graph.element.hidden = name === "Code";
      this.shown = null;
      if (this.place) this.mark(...this.place);
    });
  }

  mark(number, instruction) {
    this.place = [number, instruction];
    const { name, rows } = this.run.functions[number];
    const flow = data.flow.functions.find((each) => each.name === name);
    const [start, end, label, first, last] = instruction ?? [];
    if (this.shown !== name) this.show(name, rows, flow);
    for (const { element } of [this.listing, this.graph])
      for (const old of element.querySelectorAll(".running")) old.classList.remove("running");
    const lines = instruction
      ? [...this.listing.element.querySelectorAll(".line")].slice(first, last + 1)
      : [];
    const node = this.graph.world.querySelector(
      `#block-${flow?.blocks.findIndex((each) => each.label === label)}`,
    );
    const strips = this.graph.items.filter(
      ({ element, spans: [own] }) => node?.contains(element) && own[0] === start && own[1] === end,
    );
    for (const element of [...lines, node, ...strips.map((each) => each.element)])
      element?.classList.add("running");
    if (lines.length) bringIntoView(this.listing.element, lines[0], lines.at(-1));
    if (node && !this.graph.element.hidden) this.graph.show([strips[0] ?? { element: node }]);
  }

  show(name, rows, flow) {
    this.shown = name;
    this.listing.setRows(rows);
    this.graph.clear();
    if (!flow?.svg || this.graph.element.hidden) return this.graph.setDrawing();
    this.graph.setPicture(flow.svg);
    flow.blocks.forEach((block, i) =>
      linkLines(this.graph, this.graph.world.querySelector(`#block-${i}`), block.rows),
    );
    this.graph.fit(undefined, 0.7);
  }
}

function runPane() {
  const { run } = data;
  if (run.problem) return notice(`This program cannot be run here. ${run.problem}`);
  const [state, drawing, sentence] = [
    new RunState(run),
    new Viewport("Memory"),
    narration("two-lines"),
  ];
  const [running, output] = [
    new RunningCode(run),
    html("pre.list.output", { "aria-label": "Output", tabindex: 0 }),
  ];
  const report = html(
    ".report",
    run.end.report.map((line) => html(line.startsWith(" ") ? "pre" : "div", line)),
  );
  const temporaries = html("input", {
    type: "checkbox",
    onchange: () => stepper.go(stepper.step, false),
  });
  let stops = [0]; // the steps that the stepper moves through

  const draw = () => {
    const unit = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    const { clientWidth: width, clientHeight: height } = drawing.element;
    const picture = state.picture(temporaries.checked, width / (0.78 * unit) - 20);
    drawing.setDrawing(picture.elements);
    if (drawing.isArranged) return;
    const box = drawing.world.getBBox();
    drawing.scale = clamp(
      Math.min((width - 20) / box.width, (height - 20) / box.height),
      0.5 * unit,
      1.1 * unit,
    );
    [drawing.x, drawing.y] = [
      10,
      Math.min(8, height - 8 - drawing.scale * ((picture.current?.getBBox().y ?? 0) + 80)),
    ];
    drawing.pan(0, 0);
  };

  const tell = (step, since, line) => {
    const told = state.news.filter(({ box }) => temporaries.checked || box.kind !== "temporary");
    const done = told.slice(0, 6).map(({ text }) => code(text));
    const [, frame, , , , result] = run.steps[step - 1] ?? [];
    if (result && since >= 0)
      done.unshift([`${run.functions[run.frames[frame].function].name} returned `, code(result)]);
    const past = done.flatMap((each, i) => [i ? ", " : "", ...[each].flat()]);
    if (past.length) past.push(told.length > 6 ? " and more. " : ". ");
    const { text, fault } = run.end;
    const isEnd = step === run.steps.length - 1;
    const next = isEnd
      ? html(`b.${fault ? "bad" : ""}`, `${text[0].toUpperCase()}${text.slice(1)}.`)
      : line
        ? `Line ${line.number} ${result ? "goes on" : "is next"}.`
        : "";
    const leftOut = state.blocksLeftOut
      ? ` ${plural(state.blocksLeftOut, "more block")} not drawn.`
      : "";
    setChildren(sentence, past, next, leftOut);
  };

  const stepper = new Stepper((index, byUser) => {
    const [step, since] = [stops[index], stops[index - 1] ?? -1];
    state.moveTo(step, since);
    host.stepShown(step);
    const [instruction, frame] = run.steps[step];
    const [span, isEnd] = [state.spanAt(step), instruction === null];
    const line = source.lineAt(span[0]);
    report.hidden = !isEnd || !run.end.report.length;
    report.className = `report ${run.end.fault ? "bad" : "warn"}`;
    if (byUser)
      links.select(
        stops.length < run.steps.length && !(isEnd && run.end.fault) ? [] : [span],
        pane,
      );
    source.markLine(line, isEnd && run.end.fault ? "faulty" : "running");
    draw();
    tell(step, since, line);
    const last = run.end.fault ? run.instructions[run.steps[step - 1]?.[0]] : null;
    const atFault =
      last && run.steps[step - 1][1] === frame && within(last.slice(0, 2), span) ? last : null;
    if (frame !== null)
      running.mark(run.frames[frame].function, isEnd ? atFault : run.instructions[instruction]);
    output.textContent = state.output;
    output.scrollTop = output.scrollHeight;
  });

  const chooseStops = (name) => {
    const here = stops[stepper.step];
    stops = run.steps.flatMap(([, , startsLine], i) => (startsLine || name !== "Line" ? [i] : []));
    stepper.reset(
      stops.length - 1,
      stops.findLastIndex((step) => step <= here),
    );
  };
  const toolbar = html(".toolbar", stepper.element);
  const side = html(
    ".column",
    running.control,
    running.listing.element,
    running.graph.element,
    html("h3", "Output"),
    output,
  );
  const pane = html(
    ".column",
    toolbar,
    sentence,
    html(".run", html(".column", drawing.element, report), side),
  );
  drawing.element.classList.add("memory");
  pane.whenShown = () =>
    toolbar.append(
      switcher(["Line", "Instruction"], chooseStops),
      html("label", temporaries, " Temporaries"),
    );
  return pane;
}
