// The tabs, the keys, and loading a program's data, for the first time or after an edit.

/** What the page around the panes provides. The playground has its own of each. */
const host = {
  newSource: (element) => new Source(element),
  phaseChosen: ({ id }) => history.replaceState(null, "", `#${id}`),
  stepShown: () => {},
  withoutLlvm: () => notice(`${data.native.problem}.`),
};

let currentPhase = null;
const whenBuilt = []; // what a new pane does once it has followed the selection

const isPending = (phase) => !data || partsOf(phase).some((part) => data.later.includes(part));

function showPhase(id, takeFocus = false) {
  keepSettings(currentPhase);
  currentPhase = PHASES.find((phase) => phase.id === id) ?? PHASES[0];
  for (const phase of PHASES) {
    const isCurrent = phase === currentPhase;
    phase.tab.ariaSelected = isCurrent;
    phase.tab.tabIndex = isCurrent ? 0 : -1;
    phase.pane.hidden = !isCurrent;
  }
  if (!currentPhase.isBuilt) buildPane(currentPhase);
  links.update();
  host.phaseChosen(currentPhase);
  const { pane } = currentPhase;
  if (takeFocus)
    (pane.querySelector("[tabindex]") ?? pane).focus({ preventScroll: true, focusVisible: false });
}

/** A pane is built when it is first shown. */
function buildPane(phase) {
  const { pane, about, needs, build } = phase;
  phase.isBuilt = !isPending(phase) && needs in data;
  const content = phase.isBuilt ? build() : notice(isPending(phase) ? "Working…" : whyMissing());
  setChildren(pane, html("p.about", about), content);
  content.whenShown?.(); // a drawing can be measured only once it is in the document
  links.update();
  for (const finish of whenBuilt.splice(0)) finish();
  restoreSettings(phase);
}

/** Shows a program. Unless it `isNew`, it keeps the selection and settings of the one before. */
function load(next, isNew = false) {
  const [before, old, focused] = [data, byId("source"), document.activeElement];
  const [scrolled, focus] = [old.scrollTop, controlsOf(currentPhase.pane).indexOf(focused)];
  keepSettings(currentPhase);
  data = next;
  steppers.length = viewports.length = 0;
  links.forget();
  tokens = readTokens(data.lexer?.tokens ?? []);
  [parseNodes, syntaxNodes] = [data.parser, data.syntax].map((part) => readTree(part?.tree ?? []));
  old.replaceWith(old.cloneNode()); // without its listeners
  source = host.newSource(byId("source"));
  for (const phase of PHASES) {
    phase.isBuilt = false;
    if (isNew) phase.settings = null;
    phase.pane.replaceChildren();
    phase.tab.classList.toggle(
      "missing",
      !(phase.needs in data || data.later.includes(phase.needs)),
    );
  }
  byId("left-out").hidden = !data.leftOut.length;
  byId("left-out").textContent = `This page leaves out ${data.leftOut.join("; ")}.`;
  if (isNew) selectFirst();
  else moveSelection(before);
  buildPane(currentPhase);
  if (!isNew) source.element.scrollTop = scrolled;
  const heir = focused === old ? source.element : controlsOf(currentPhase.pane)[focus];
  heir?.focus({ preventScroll: true });
}

function showNeighbour(direction, takeFocus) {
  showPhase(PHASES.at((PHASES.indexOf(currentPhase) + direction) % PHASES.length).id, takeFocus);
  if (!takeFocus) currentPhase.tab.focus();
}

function actionFor({ key, shiftKey, target }) {
  const stepper = steppers.find(({ element }) => isShown(element));
  const viewport = viewports.find(({ element }) => isShown(element));
  const [dx, dy] =
    { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[key] ?? [];
  if (shiftKey && dx !== undefined) return viewport && (() => viewport.drag(-60 * dx, -60 * dy));
  if (dx && target.role === "tab") return () => showNeighbour(dx, false);
  if (dx) return stepper && (() => stepper.go(stepper.step + dx));
  return {
    "[": () => showNeighbour(-1, true),
    "]": () => showNeighbour(1, true),
    ",": () => source.moveByToken(-1),
    ".": () => source.moveByToken(1),
    w: () => source.widen(),
    Escape: byId("keys").matches(":popover-open") ? null : () => links.select([]),
    "?": () => byId("keys").togglePopover(),
    Home: stepper && (() => stepper.go(0)),
    End: stepper && (() => stepper.go(stepper.last)),
    "+": viewport && (() => viewport.zoom(1.3)),
    "=": viewport && (() => viewport.zoom(1.3)),
    "-": viewport && (() => viewport.zoom(1 / 1.3)),
    0: viewport && (() => viewport.fit(undefined, 0.01)),
  }[key];
}

/** The first error, or else the statement that has the most to show in a small space. */
function firstSelection() {
  const error = data.messages.find(({ severity }) => severity === "error");
  if (error) return [error.span];
  const worth = (node) => {
    const inside = [...topOf(node, 14)];
    if (inside.some((each) => each.children.some((child) => !inside.includes(child)))) return 0;
    const count = (kind) => inside.filter(({ label }) => label.startsWith(kind)).length;
    return 10 + 2 * count("Binary") + count("Assign") + count("Convert") - 2 * count("Decay");
  };
  const statements = syntaxNodes.filter(({ label }) =>
    ["ExpressionStatement", "Return"].includes(label),
  );
  const best = statements.map((node) => [worth(node), node]).sort((a, b) => b[0] - a[0])[0];
  return best ? [best[1].span] : [];
}

function selectFirst() {
  const first = firstSelection();
  const [word] = source
    .matching(first)
    .filter((item) => source.lexemes.includes(item))
    .map(({ spans }) => spans[0])
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  links.select(first, null, word?.[0]); // a long token makes a better walk through the DFA
}

/** Makes the tabs, and listens. The panes stay empty until `load`. */
function start(firstPhase) {
  for (const phase of PHASES) {
    const { id, title } = phase;
    phase.tab = html(
      "button",
      { id: `tab-${id}`, role: "tab", "aria-controls": `pane-${id}` },
      title,
    );
    phase.tab.addEventListener("click", (event) => showPhase(id, event.detail > 0));
    phase.pane = html("section.pane", {
      id: `pane-${id}`,
      role: "tabpanel",
      "aria-labelledby": `tab-${id}`,
      tabindex: -1,
    });
    byId("tabs").append(phase.tab);
    byId("panes").append(phase.pane);
  }
  byId("theme").addEventListener("click", () => {
    const { dataset } = document.documentElement;
    const isDark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    dataset.theme = isDark ? "light" : "dark";
  });
  byId("divider").addEventListener("pointerdown", (event) =>
    event.target.setPointerCapture(event.pointerId),
  );
  byId("divider").addEventListener("pointermove", ({ target, pointerId, clientX }) => {
    if (target.hasPointerCapture(pointerId))
      document.body.style.setProperty(
        "--source",
        `${clamp((100 * clientX) / innerWidth, 10, 75)}%`,
      );
  });
  addEventListener("keydown", (event) => {
    const { target, key, ctrlKey, metaKey, altKey } = event;
    const isTyping =
      target.closest("textarea, [contenteditable], [type=text]") ||
      (target.tagName === "SELECT" && !"[]".includes(key));
    const isOurs = data && isShown(byId("panes")) && !event.defaultPrevented && !isTyping;
    const action = isOurs && !ctrlKey && !metaKey && !altKey && actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  addEventListener("resize", () => links.update(byId("panes")));
  showPhase(firstPhase);
}
