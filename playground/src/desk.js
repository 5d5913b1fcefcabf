// The work that is open in one view, and the menu of other work: examples, and the user's drafts.
//
// Work is {title, kind, text, input, options}. Its first edit makes it a draft with an `id`, which
// is stored by itself. So opening an example or a link, or a second tab, overwrites nothing.

const PREFIX = "minic-playground-1 ";

/** A browser may refuse storage, or run out of it. */
function attempt(act, otherwise) {
  try {
    return act();
  } catch {
    return otherwise;
  }
}

/** `area` is "localStorage" or "sessionStorage". */
export const recall = (area, key) =>
  attempt(() => JSON.parse(window[area].getItem(PREFIX + key)), null);
export const remember = (area, key, value) =>
  attempt(() => window[area].setItem(PREFIX + key, JSON.stringify(value)) ?? true, false);

export function warn(text) {
  byId("warning").hidden = !text;
  byId("warning").firstElementChild.textContent = text;
}

const contentOf = ({ kind, text, input, options }) => JSON.stringify([kind, text, input, options]);
const when = new Intl.DateTimeFormat([], {
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "2-digit",
}).format;

export class Desk extends EventTarget {
  /** `show(work)` puts work on the screen. A "change" event follows every edit and opening. */
  constructor(view, show, offers = () => true) {
    super();
    Object.assign(this, { view, show, offers, examples: BUILT.examples[view] });
    [this.menu, this.deleter] = [byId(`${view}-menu`), byId(`${view}-delete`)];
    this.menu.onchange = () => this.open(this.listed[this.menu.selectedIndex]);
    this.deleter.onclick = () => this.delete();
    addEventListener("storage", () => this.list());
  }

  /** The newest first. */
  drafts() {
    const own = `${PREFIX}${this.view} draft `;
    return attempt(() => Object.keys(localStorage), [])
      .filter((key) => key.startsWith(own))
      .map((key) => recall("localStorage", key.slice(PREFIX.length)))
      .filter(Boolean)
      .sort((a, b) => b.saved - a.saved);
  }

  /** What this tab had open, or else what was last edited. */
  resume() {
    this.open(recall("sessionStorage", this.view) ?? this.drafts()[0] ?? this.examples[0]);
  }

  /** A link to what is here already opens that, and makes no copy. */
  receive(work) {
    const known = [...this.examples, ...this.drafts()];
    this.open(known.find((each) => contentOf(each) === contentOf(work)) ?? work);
  }

  open(work) {
    if (this.isUnsaved && !confirm("Your edits could not be saved. Leave them?"))
      return this.list();
    [this.work, this.isUnsaved] = [work, false];
    this.show(work);
    this.changed();
  }

  edit(changes) {
    const { id, saved } = this.work;
    const isOurs = id && recall("localStorage", id)?.saved === saved; // no other tab has edited it
    const fresh = `${this.view} draft ${Date.now()} ${Math.random()}`;
    const work = { ...this.work, ...changes, id: isOurs ? id : fresh, saved: Date.now() };
    this.work = work;
    this.isUnsaved = !remember("localStorage", work.id, work);
    if (this.isUnsaved)
      warn("This browser will not save your work. Keep a link to it, from Share.");
    this.changed();
  }

  delete() {
    if (!confirm(`Delete your copy of ${this.work.title}? This cannot be undone.`)) return;
    localStorage.removeItem(PREFIX + this.work.id);
    this.open(this.examples.find(this.offers));
    this.menu.focus();
  }

  changed() {
    remember("sessionStorage", this.view, this.work);
    this.list();
    this.dispatchEvent(new Event("change"));
  }

  list() {
    const [own, examples] = [this.drafts(), this.examples].map((all) => all.filter(this.offers));
    // Once another tab has edited a draft, what is open here is no longer that draft.
    const isOpen = (each) => ["id", "title", "saved"].every((key) => each[key] === this.work[key]);
    this.deleter.hidden = !own.some(isOpen);
    if (![...own, ...examples].some(isOpen)) own.unshift(this.work);
    const option = (each) =>
      html("option", each.id ? `${each.title}, edited ${when(each.saved)}` : each.title);
    setChildren(
      this.menu,
      own.length ? html("optgroup", { label: "Yours" }, own.map(option)) : null,
      html("optgroup", { label: "Examples" }, examples.map(option)),
    );
    this.listed = [...own, ...examples];
    this.menu.selectedIndex = this.listed.findIndex(isOpen);
  }
}
