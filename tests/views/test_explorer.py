"""The explorer's page, used in a browser as a student would use it."""

import pytest

from minic.common.options import Options
from minic.compilation import Compilation
from minic.ir.passes.manager import Pass
from minic.pipeline import analyze
from minic.views.explorer import page as explorer
from tests.compile import analyzed, minic
from tests.tools import ROOT, chromium

PROGRAM = """\
/* 😀 is one character, but two in JavaScript */
float travel(float p, float speed, int hours)
{
    while (hours > 0) {
        p = p + speed * 60;
        hours--;
    }
    return p;
}
"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as started:
        yield started


@pytest.fixture
def explore(browser, tmp_path):
    """Opens a program's page. Any error, dialog or request for another file fails the test."""
    page, faults = browser.new_page(viewport={"width": 1366, "height": 768}), []
    page.set_default_timeout(10_000)
    for event in ("pageerror", "console", "dialog"):
        page.on(event, lambda fault: faults.append(str(fault)))
    path = tmp_path / "page.html"
    page.on("request", lambda r: r.url == path.as_uri() or faults.append(r.url))

    def open_page(text, name="test.c"):
        c = Compilation(Options(record=True, level=1))
        c.add_text(name, text)
        analyze(c)
        path.write_text(explorer.write_page(explorer.page_data(c)), encoding="utf-8")
        page.goto(path.as_uri())
        return page

    yield open_page
    page.close()
    assert not faults


def lexeme(page, text):
    return page.locator("#source .linked").get_by_text(text, exact=True).last


def texts(page, selector):
    return [" ".join(text.split()) for text in page.locator(selector).all_text_contents()]


def visit_every_pane(page):
    for _ in range(page.get_by_role("tab").count()):
        for key in ("]", "ArrowRight", "End", "."):
            page.keyboard.press(key)
        assert page.locator(".pane:visible > *").count() >= 2


def test_a_click_in_the_source_marks_every_phase(explore):
    page = explore(PROGRAM)
    lexeme(page, "*").click()
    assert texts(page, ".tokens-card .selected > span") == ["speed", "*", "60"]
    assert texts(page, ".ast-card .selected > text:not(.small)") == [
        "Binary *", "Name speed", "Convert", "Number 60",
    ]  # fmt: skip
    assert texts(page, ".symbols-card .selected td:first-child") == ["speed"]
    assert texts(page, ".tac-card .selected .text") == ["t1 = (float) 60", "t2 = speed * t1"]
    assert "fmul" in str(texts(page, ".llvm-card .selected"))
    assert "mul" in str(texts(page, ".asm-card .selected"))
    assert "add" not in str(texts(page, ".asm-card .selected .keyword"))
    lexeme(page, "*").click()
    assert "".join(texts(page, "#source .selected")) == "p+speed*60"


def test_pointing_and_clicking_lead_back_to_the_source(explore):
    page = explore(PROGRAM)
    page.locator(".tac-card .line", has_text="hours > 0").hover()
    assert "".join(texts(page, "#source .hovered")) == "hours>0"
    page.click("#tab-symbols")
    page.locator("#pane-symbols tr", has_text="hours").click()
    assert texts(page, "#source .selected") == ["hours"] * 3
    page.click("#tab-cfg")
    page.locator(".strip", has_text="return").click()
    assert "".join(texts(page, "#source .selected")) == "returnp;"


def test_the_dfa_takes_a_keyword_for_an_identifier_until_its_last_letter(explore):
    page = explore(PROGRAM)
    page.click("#tab-tokens")
    page.locator("#pane-tokens .chip", has_text="while").click()
    kinds = []
    for _ in "while":
        page.keyboard.press("ArrowRight")
        kinds += texts(page, ".state.current .small")
    assert kinds == ["identifier"] * 4 + ["keyword"]
    page.get_by_role("button", name="Step back").click()
    assert texts(page, ".tape .read") == list("whil")


def test_the_parser_steps_from_the_selection_to_accept(explore):
    page = explore(PROGRAM)
    page.click("#tab-parse-trace")
    lexeme(page, "60").click()
    for _ in range(2):
        page.get_by_role("button", name="Step forwards").click()
    assert texts(page, ".stack .good > span") == ["expr", "*", "expr"]
    assert texts(page, ".items .good") == ["expr → expr * expr •"]
    assert "".join(texts(page, "#source .selected")) == "speed*60"
    page.keyboard.press("End")
    assert texts(page, ".stack .chip > span") == ["translation_unit", "$"]
    assert "accept" in page.inner_text(".pane:visible .narration")


def test_the_passes_step_as_diffs(explore):
    page = explore(PROGRAM)
    page.click("#tab-passes")
    page.keyboard.press("ArrowRight")
    assert "t2 = speed * 60.0" in texts(page, ".added .text")
    assert texts(page, ".removed .reason")
    page.keyboard.press("ArrowLeft")
    assert not texts(page, ".added")


def test_ssa_and_the_colouring_are_linked_to_the_source(explore):
    page = explore(PROGRAM)
    assert len({tab.bounding_box()["y"] for tab in page.get_by_role("tab").all()}) == 1
    lexeme(page, "*").click()
    page.click("#tab-ssa")
    assert "t2 = speed_0 * t1" in texts(page, "#pane-ssa .selected .text")
    assert "p_1 = φ(p_0, p_2)" in texts(page, "#pane-ssa .text")
    page.click("#tab-registers")
    registers = "#pane-registers .node text:last-child"
    assert set(texts(page, registers)) == {"?"}
    page.keyboard.press("End")
    assert set(texts(page, registers)) <= {"R1", "R2", "R3", "R4"}
    page.get_by_role("button", name="Target code").click()
    page.locator("#pane-registers .line:visible", has_text="MUL #60.0").click()
    assert "".join(texts(page, "#source .selected")) == "speed*60"


def test_trees_fold_pan_and_zoom(explore):
    page = explore(PROGRAM)
    page.click("#tab-ast")
    node = page.locator("#pane-ast .box", has_text="Binary *")
    node.click()
    page.keyboard.press("Enter")
    assert "Name speed" not in texts(page, "#pane-ast .box text")
    page.locator("#pane-ast .box.selected + .handle").click()
    assert "Name speed" in texts(page, "#pane-ast .box text")
    before = node.bounding_box()
    page.mouse.down()
    page.mouse.move(1300, 300)
    page.mouse.up()
    page.keyboard.press("+")
    after = node.bounding_box()
    assert after["x"] > before["x"] + 100
    assert after["width"] > 1.2 * before["width"]


def test_the_users_text_stays_text(explore):
    markup = "</script><img src=x onerror=alert(1)><!-- {{data}} &amp;"
    text = f'int puts(const char *);\nint main(void) {{ return puts("{markup}"); }} // {markup}\n'
    page = explore(text, name=f"{markup}.c")
    visit_every_pane(page)
    assert page.locator("img").count() == 0
    assert page.title().startswith(markup)
    assert page.inner_text("#source").count(markup) == 2


def test_messages_stand_at_their_lines(explore):
    page = explore("int main(void)\n{\n    int x = 1\n    return y;\n}\n")
    assert texts(page, "#source .line:has(+ .message.bad) .line-number") == ["3", "4"]
    visit_every_pane(page)
    assert "errors stopped" in page.text_content("#pane-tac")


@pytest.mark.parametrize("text", ["", "/* never closed", "int x;"])
def test_a_program_with_little_in_it(explore, text):
    visit_every_pane(explore(text))


def test_a_large_program_says_what_it_left_out(explore, monkeypatch):
    monkeypatch.setattr(explorer, "MOST_TOKENS", 100)
    page = explore("".join(f"int f{i}(int x) {{ return x + {i}; }}\n" for i in range(20)))
    assert "after line 7" in page.inner_text("#left-out")  # a line has 13 tokens
    visit_every_pane(page)
    assert "f6" in page.text_content("#pane-asm")
    assert "f7" not in page.text_content("main")


def test_a_huge_program_is_optimised_only_as_far_as_it_is_shown(monkeypatch):
    monkeypatch.setattr(explorer, "MOST_TOKENS", 100)
    text = "".join(f"int f{i}(int x) {{ return x + 2 * {i}; }}\n" for i in range(20))
    whole = explorer.page_data(analyzed(text, record=True, level=1))
    monkeypatch.setattr(explorer, "_MOST_TOKENS_FOR_LLVM", 200)
    seen = set()
    spy = Pass("spy", "", lambda function, explain: bool(seen.add(function.name)))
    explorer.page_data(analyzed(text, record=True, passes=[spy]))
    assert seen == {f"f{i}" for i in range(6)}
    part = explorer.page_data(analyzed(text, record=True, level=1))
    assert (part["code"], part["passes"]) == (whole["code"], whole["passes"])


def test_the_listings_marked_level_2_are_those_of_level_2():
    text = (ROOT / "programs/factorial.c").read_text("utf-8")
    one, two = (explorer.page_data(analyzed(text, record=True, level=n))["native"] for n in (1, 2))
    after = "After LLVM's passes (-O2)"
    assert one["llvm"][after] == two["llvm"][after]
    assert one["assembly"]["-O2"] == two["assembly"]["-O2"]


def test_the_page_does_without_llvm(monkeypatch):
    def no_back_end(machine):
        raise RuntimeError("no targets are registered")

    monkeypatch.setattr("minic.native.machine_code.target_machine", no_back_end)
    data = explorer.page_data(analyzed(PROGRAM, record=True))
    assert "flow" in data
    before, after = data["native"]["llvm"].values()
    assert "fmul" in str(before)
    assert (after, *data["native"]["assembly"].values()) == (None, None)
    assert "LLVM cannot make code" in data["native"]["problem"]


def test_the_loops_pane_shows_level_2_and_links_each_nest():
    nest = "for (int j = 0; j < 99; j++) for (int i = 0; i < 99; i++) a[i][j] = 1;"
    text = f"int a[99][99];\nvoid f(void) {{ {nest} }}\nvoid g(void) {{ {nest} }}\n"
    c = analyzed(text, record=True, level=1)
    rows = explorer.page_data(c, wanted=["loops"])["loops"]["rows"]
    linked = [(c.sources.locate(start).line, text) for start, _, text in rows if start]
    assert linked == [(2, "f, line 2"), (3, "g, line 3")]
    assert [text for _, _, text in rows].count("  now:") == 2


def test_only_the_wanted_parts_are_made():
    whole = explorer.page_data(analyzed(PROGRAM, record=True, level=1))
    part = explorer.page_data(analyzed(PROGRAM, record=True, level=1), wanted=["ssa"])
    assert part["ssa"] == whole["ssa"]
    assert set(part["later"]) == set(whole) - set(part) >= {"lexer", "flow", "run", "native"}


@pytest.mark.each_host
def test_the_command_writes_a_small_page_for_300_lines(tmp_path):
    result = minic("explore", ROOT / "programs/interpreter.c", cwd=tmp_path)
    page = (tmp_path / "interpreter.html").read_bytes()
    assert (result.returncode, result.stderr) == (0, "")
    assert len(page) < 5_000_000
    assert b'"leftOut":[]' in page


def test_the_run_pane_steps_both_ways_and_ends_at_a_fault(explore):
    page = explore("""void *malloc(unsigned long long), free(void *); int puts(const char *);
struct node { int value; struct node *next; };
void fill(struct node *p) { p->value = 7; }
int main(void) {
    struct node *list = malloc(sizeof *list);
    list->next = malloc(sizeof *list);
    fill(list->next);
    puts("<b>done</b>");
    free(list->next);
    return list->next->value;
}""")

    def cells(kind=""):
        found = page.locator(f"#pane-run .cell{kind}").all()
        return {each.get_attribute("data-name"): each.get_attribute("data-value") for each in found}

    page.click("#tab-run")
    assert cells(".unset") == {"list": "?"}
    for _ in range(3):
        page.keyboard.press("ArrowRight")
    assert texts(page, "#source .running .line-number") == ["3"]
    assert texts(page, "#pane-run .listing .running .text") == ["p->value = 7"]
    assert "returns to main, line 7" in texts(page, ".memory text")
    assert cells(".changed") == {"p": "&heap2"}
    assert page.locator('.pointer[data-to="heap2"]').count() == 2
    page.keyboard.press("End")
    assert cells(".freed") == {"heap2.value": "7", "heap2.next": "?"}
    assert "runtime error: use after free" in page.inner_text(".report")
    assert page.inner_text(".output").strip() == "<b>done</b>"
    page.keyboard.press("Home")
    page.locator("#pane-run").get_by_role("button", name="Instruction").click()
    page.locator("#pane-run").get_by_role("button", name="Flow graph").click()
    page.get_by_label("Temporaries").check()
    page.keyboard.press("ArrowRight")
    assert cells(".changed") == {"t1": "&heap1"}
    assert texts(page, ".strip.running") == ["list = t1"]
    assert (page.inner_text(".output"), cells(".freed")) == ("", {})
