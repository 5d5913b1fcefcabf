"""The built playground, served from a sub-path with no special headers, and used in Chromium."""

import base64
import json
import zlib

import pytest

from tests.tools import ROOT, chromium, missing

pytestmark = pytest.mark.slow
MARKUP = "</script><img src=x onerror=alert(1)>"


class Student:
    def __init__(self, page, site):
        from playwright.sync_api import expect

        self.page, self.site, self.faults = page, site, []
        self.expect = lambda selector: expect(page.locator(selector))
        expect.set_options(timeout=60_000)
        for event in ("pageerror", "console", "dialog"):
            page.on(event, lambda fault: self.faults.append(str(fault)))
        page.context.on("request", lambda request: self.note(request.url))

    def note(self, url):
        if not url.startswith((self.site, "blob:")):
            self.faults.append(url)

    def type(self, text, editor="#editor"):
        self.page.click(f"{editor} .cm-content")
        self.page.keyboard.press("Control+a")
        self.page.keyboard.insert_text(text)

    def run(self):
        self.page.get_by_role("button", name="Run").click()
        self.expect("#ending").not_to_have_text("Running…")
        return self.page.text_content("#output")

    def open_pane(self, name):
        self.page.click(f"#tab-{name}")
        self.expect("#panes").to_have_attribute("aria-busy", "false")

    def follow_link(self, view, pane, **work):
        """In version 1's format, which must open for ever."""
        deflated = zlib.compress(json.dumps(work).encode(), wbits=-15)
        packed = base64.urlsafe_b64encode(deflated).decode().rstrip("=")
        self.page.goto(f"{self.site}#v=1&view={view}&pane={pane}&work={packed}")


@pytest.fixture(scope="module")
def visitor():
    if not (ROOT / "playground/dist/index.html").exists():
        missing("the playground (in playground/: npm install && npm run build)")
    with chromium() as browser:
        from benchmarks.playground import serve  # which needs playwright

        server = serve(ROOT / "playground")
        page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
        visitor = Student(page, f"http://127.0.0.1:{server.server_port}/dist/")
        page.goto(visitor.site)
        assert visitor.run() == "Hello, world!\n"
        yield visitor
    server.shutdown()


@pytest.fixture
def student(visitor):
    """Any error, dialog or request to another place fails the test."""
    visitor.page.click("#to-program")
    visitor.page.select_option("#program-menu", label="hello.c")
    visitor.open_pane("tac")
    visitor.faults.clear()
    yield visitor
    assert not visitor.faults


@pytest.mark.parametrize("name", ["grades", "fragment_root", "integrate", "linked_list"])
def test_an_example_prints_what_gccs_build_does(student, name):
    student.page.select_option("#program-menu", label=f"{name}.c")
    assert student.run() == (ROOT / f"programs/{name}.out").read_text("utf-8")


def test_messages_and_the_pane_follow_an_edit(student):
    student.type('char *s = "😀😀";\nint f(int x)\n{\n    return y * 2;\n}\n')
    student.expect("#editor .bad-wave").to_have_text("y")
    student.expect("#editor .cm-line:has(+ .message-row)").to_have_text("return y * 2;")
    student.page.keyboard.press("F8")
    student.page.keyboard.press("Delete")
    student.page.keyboard.type("x")
    student.expect("#pane-tac .selected").to_contain_text("t1 = x * 2")
    student.expect("#editor .message").to_have_count(0)
    student.page.locator("#pane-tac .line", has_text="x * 2").click()
    student.expect("#editor .is-selected").to_have_text("x * 2")


def test_the_editor_does_not_hide_a_forgotten_semicolon(student):
    student.type("\n")
    student.page.keyboard.type("int main(void) {\nint n = 1;\nn++\nreturn n;")
    lines = student.page.locator("#editor .cm-line").all_text_contents()
    assert lines[3:] == ["    n++", "    return n;", "}"]


def test_every_pane_has_something_to_show(student):
    student.page.select_option("#program-menu", label="factorial.c")
    for tab in student.page.locator("#tabs button").all():
        student.open_pane(tab.get_attribute("id").removeprefix("tab-"))
        student.expect(".pane:visible > .notice").to_have_count(0)
    student.page.keyboard.press("ArrowRight")
    student.expect("#editor .running").to_have_count(1)
    student.open_pane("cfg")
    student.expect("#pane-cfg svg").to_contain_text("call factorial")
    student.open_pane("asm")
    student.expect("#pane-asm .command").to_have_text("minic show asm program.c")


def test_steps_come_in_two_stretches_and_an_edit_keeps_the_place(student):
    text = "int main(void) {\n  int n = 0;\n  while (n < 300)\n    n++;\n  return n - %d;\n}"
    student.type(text % 299)
    student.open_pane("run")
    student.expect("#pane-run output").to_have_text("0 / 603")  # 301 tests, 300 increments, 2 more
    student.page.locator("#pane-run [type=range]").fill("500")
    student.type(text % 298)
    student.expect("#pane-run .listing").to_contain_text("298")
    student.expect("#pane-run output").to_have_text("500 / 603")
    student.page.get_by_role("button", name="Last step").click()
    student.expect("#pane-run .narration").to_contain_text("ended with status 2")


def test_output_keeps_its_text_and_a_byte_order_mark_is_no_fault(student):
    loop = 'for (int i = 0; i < 999; i++) printf("%d\\n\\n", i);'
    text = f"\ufeff#include <stdio.h>\nint main(void) {{ {loop} }}"
    student.follow_link("program", "tac", kind="c", text=text)
    student.expect("#pane-tac").to_contain_text("999")
    student.expect("#verdict").to_have_text("No errors")
    assert student.run() == "".join(f"{i}\n\n" for i in range(999))


def test_a_tab_cannot_delete_what_another_has_edited_since(student):
    student.type("int first;")
    student.expect("#program-delete").to_be_visible()
    other = Student(student.page.context.new_page(), student.site)
    other.page.route("**/minic.data*", lambda route: route.abort())
    other.page.goto(student.site)
    other.expect("#editor .cm-line").to_have_text("int first;")
    other.type("int second;")
    assert "could not be loaded" in other.run()
    other.page.close()
    student.expect("#program-delete").to_be_hidden()
    student.expect("#editor .cm-content").to_have_text("int first;")


def test_a_teachers_own_files_do_not_stop_the_build(tmp_path, monkeypatch, capsys):
    monkeypatch.syspath_prepend(ROOT / "playground/python")
    import prebuild

    (tmp_path / "find_the_bug.c").write_bytes(b"/* caf\xe9 */\r\nint x = y;\r\n")
    (tmp_path / "stack.jff").write_bytes(b"<structure><type>pda</type></structure>")
    program = prebuild._programs(tmp_path)[0]
    assert program["text"] == "/* caf\xe9 */\nint x = y;\n"
    prebuild._try(program, "look")
    assert prebuild._exercises(tmp_path)[-1]["kind"] == "pda"
    notes = capsys.readouterr().out
    assert "find_the_bug.c has errors" in notes
    assert "Left out lab/find_the_bug.c" in notes


def test_an_endless_loop_freezes_nothing_and_stops(student):
    student.type('int printf(const char *, ...);\nint main(void) { printf("on"); for (;;); }')
    student.page.keyboard.press("Control+Enter")
    student.expect("#output").to_have_text("on")
    student.type("int main(void) { return 41 + 1; }")
    student.expect("#pane-tac").to_contain_text("41")
    student.expect("#ending").to_have_text("Running…")
    student.page.get_by_role("button", name="Stop").click()
    student.expect("#ending").to_have_text("Stopped.")
    student.run()
    student.expect("#ending").to_have_text("Ended with status 42")


def test_the_interpreter_does_without_64_bits_and_a_large_stack(student):
    student.type("""#include <setjmp.h>
#include <stdio.h>
jmp_buf top;
int down(int n) { if (n == 30000) longjmp(top, 1); return 1 + down(n + 1); }
int main(void) {
    FILE *f = fopen("notes", "w");
    fseek(f, 1L << 40, SEEK_SET);
    printf("%.20Lf %ld %d\\n", 1.0L / 3, 1L << 40, !fopen("/site/bridge.py", "r"));
    if (!setjmp(top)) down(0);
    return down(30001);
}""")
    output = student.run()
    assert output.startswith("0.33333333333333333334 1099511627776 1\n")
    assert "program.c:4:63: runtime error: stack overflow" in output
    student.expect("#editor .message.bad").to_contain_text("does it reach its base case?")


def test_a_link_or_a_reload_loses_nothing(student):
    page = student.page
    student.type("int mine;")
    student.follow_link("program", "symbols", kind="c", text="int theirs;", input="7")
    student.expect("#pane-symbols").to_contain_text("theirs")
    student.type("int edited;")
    page.reload()
    student.expect("#editor .cm-content").to_have_text("int edited;")
    student.expect("#input").to_have_value("7")
    page.get_by_role("button", name="Share").click()
    student.expect("#copied").not_to_be_empty()
    link = page.input_value("#link")
    page.keyboard.press("Escape")
    page.select_option("#program-menu", index=1)
    student.expect("#editor .cm-content").to_have_text("int mine;")
    student.open_pane("tokens")
    page.goto(link)
    student.expect("#pane-symbols:visible").to_contain_text("edited")
    for address, complaint in ((link[:-9], "damaged"), (link.replace("v=1", "v=2"), "newer")):
        page.goto(address)
        student.expect("#warning").to_contain_text(complaint)
        student.expect("#editor .cm-content").to_have_text("int edited;")


def test_a_links_text_stays_text(student):
    text = f'int puts(const char *);\nint main(void) {{ puts("{MARKUP}"); }}\n#warning {MARKUP}\n'
    student.follow_link("program", "cfg", kind="c", text=text)
    student.expect("#pane-cfg svg").to_contain_text(MARKUP)
    student.expect("#editor .message").to_contain_text(MARKUP)
    assert student.run() == MARKUP + "\n"
    options = {"--input": "<img>", "-o": "/site/bridge.py"}
    student.follow_link("lab", "", kind="grammar", text="S -> '<img>' | '</svg>'", options=options)
    report = "#report >> internal:control=enter-frame >> "
    student.expect(report + "#inputs svg").to_contain_text("<img>")
    assert [frame.locator("img").count() for frame in student.page.frames] == [0, 0]


def test_the_lab_draws_every_kind_of_exercise(student):
    page, report = student.page, student.page.frame_locator("#report")
    page.click("#to-lab")
    kinds = page.locator("#kind option").count()
    assert kinds == 8
    for index in reversed(range(kinds)):
        page.select_option("#kind", index=index)
        student.expect("#report").to_have_attribute("aria-busy", "false")
        assert report.locator("svg").count()
    assert "babb: accepted" in report.locator("#inputs").inner_text()
    page.click("#lab summary")
    page.get_by_label("equivalent").fill("(a|b)*ab")
    assert "Not equivalent" in report.locator("#equivalence").inner_text()
    student.type("(a|b", "#exercise")
    student.expect("#exercise .message").to_contain_text("error")
