// The tabs, the keys, and the first selection.

const byId = (id) => document.getElementById(id);
let currentPhase = null;

/** A pane is built when it is first shown. */
function showPhase(id, takeFocus = false) {
  currentPhase = PHASES.find((phase) => phase.id === id) ?? PHASES[0];
  for (const phase of PHASES) {
    const isCurrent = phase === currentPhase;
    phase.tab.ariaSelected = isCurrent;
    phase.tab.tabIndex = isCurrent ? 0 : -1;
    phase.pane.hidden = !isCurrent;
  }
  const { pane, about, needs, build } = currentPhase;
  if (!pane.firstChild) {
    const content = data[needs] ? build() : notice(whyMissing());
    setChildren(pane, html("p.about", about), content);
    content.whenShown?.(); // a drawing can be measured only once it is in the document
  }
  history.replaceState(null, "", `#${currentPhase.id}`);
  links.update();
  if (takeFocus)
    (pane.querySelector("[tabindex]") ?? pane).focus({ preventScroll: true, focusVisible: false });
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
  if (shiftKey && dx !== undefined) return viewport && (() => viewport.pan(-60 * dx, -60 * dy));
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

function start() {
  for (const phase of PHASES) {
    const { id, title, needs } = phase;
    phase.tab = html(
      `button.${data[needs] ? "" : "missing"}`,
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
  const longest = source.lines.reduce((most, line) => Math.max(most, line.end - line.start), 0);
  document.body.style.setProperty("--source", `clamp(26%, ${(longest + 7) * 0.5}rem, 39%)`);
  byId("left-out").hidden = !data.leftOut.length;
  byId("left-out").textContent = `This page leaves out ${data.leftOut.join("; ")}.`;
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
    const isTyping = event.target.tagName === "SELECT" && !"[]".includes(event.key);
    const action =
      !isTyping && !event.ctrlKey && !event.metaKey && !event.altKey && actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  addEventListener("resize", () => links.update(byId("panes")));
  addEventListener("hashchange", () => showPhase(location.hash.slice(1)));
  const first = firstSelection();
  const [word] = source
    .matching(first)
    .filter((item) => source.lexemes.includes(item))
    .map(({ spans }) => spans[0])
    .sort((a, b) => lengthOf(b) - lengthOf(a));
  links.select(first, null, word?.[0]); // a long token makes a better walk through the DFA
  showPhase(location.hash.slice(1));
}

start();
