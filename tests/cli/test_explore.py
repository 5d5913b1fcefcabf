"""`minic explore --watch` and `--open`."""

import os
import signal
import subprocess
import sys

import pytest

from tests.compile import MINIC, environment, minic
from tests.tools import chromium, not_on_windows

FUNCTIONS = "".join(f"int f{i}(int x)\n{{\n    return x * {i} + N;\n}}\n" for i in range(40))
PROGRAM = '#include "n.h"\n' + FUNCTIONS


@pytest.fixture
def watching(tmp_path):
    (tmp_path / "a b#.c").write_text(PROGRAM, encoding="utf-8")
    (tmp_path / "n.h").write_text("#define N 1001\n", encoding="utf-8")
    command = [*MINIC, "explore", "--watch", "a b#.c"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "stdin": subprocess.DEVNULL}
    with subprocess.Popen(command, cwd=tmp_path, env=environment(), text=True, **pipes) as process:
        try:
            assert process.stdout.readline().startswith("wrote a b#.html")
            assert "Ctrl-C" in process.stdout.readline()
            yield process
        finally:
            process.kill()


def save(path, text):
    """As editors do that keep the old file until the new one is whole."""
    path.with_suffix(".new").write_text(text, encoding="utf-8")
    os.replace(path.with_suffix(".new"), path)


@pytest.mark.slow
@pytest.mark.each_host
def test_the_page_is_written_again_when_a_missing_header_appears(watching, tmp_path):
    def page_after(name, text):
        save(tmp_path / name, text)
        assert "updated" in watching.stdout.readline()
        return (tmp_path / "a b#.html").read_text("utf-8")

    assert "cannot find the header" in page_after("a b#.c", '#include "later.h"\n')
    assert "from_later" in page_after("later.h", "int from_later;\n")


@pytest.mark.slow
def test_the_open_page_follows_and_keeps_its_place(watching, tmp_path):
    with chromium() as browser:
        from playwright.sync_api import expect

        expect.set_options(timeout=60_000)
        page = browser.new_page()
        page.goto((tmp_path / "a b#.html").as_uri() + "#tac")
        page.locator("#source .line", has_text="x * 30 ").get_by_text("*").click()
        page.get_by_role("button", name="Quadruples").click()
        page.locator("#pane-tac .list").evaluate("list => list.scrollTop = 500")

        def place():
            lists = page.locator("#source, #pane-tac .list")
            selected = "".join(page.locator("#source .selected").all_text_contents())
            pressed = page.inner_text(".pane:visible [aria-pressed=true]")
            return selected, pressed, lists.evaluate_all("all => all.map(e => e.scrollTop)")

        before = place()
        assert before[:2] == ("x * 30", "Quadruples")
        save(tmp_path / "n.h", "#define N 2002\n")
        expect(page.locator("#pane-tac")).to_contain_text("2002")
        assert place() == before

        save(tmp_path / "a b#.c", PROGRAM.replace("x * 1 ", "y * 1 "))
        expect(page.locator("#source .line:has(+ .message.bad) .line-number")).to_have_text("8")
        expect(page.locator("#source .message.bad")).to_be_in_viewport()
        (tmp_path / "a b#.c").unlink()
        expect(page.locator("#watching")).to_contain_text("no such file")
        save(tmp_path / "a b#.c", PROGRAM.replace("x * 1 ", "x * 3003 ").replace("f39", "last"))
        expect(page.locator("#pane-tac")).to_contain_text("3003")
        assert place() == before

        watching.terminate()
        expect(page.locator("#watching")).to_contain_text("stopped")
    assert watching.wait() == 130
    assert sorted(os.listdir(tmp_path)) == ["a b#.c", "a b#.html", "n.h"]
    assert '"watch":' not in (tmp_path / "a b#.html").read_text("utf-8")


@not_on_windows
@pytest.mark.slow
def test_closing_the_terminal_leaves_an_ordinary_page(watching, tmp_path):
    if signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:
        pytest.skip("under nohup the signal is ignored, as it should be")
    watching.send_signal(signal.SIGHUP)
    watching.wait(60)
    assert sorted(os.listdir(tmp_path)) == ["a b#.c", "a b#.html", "n.h"]


@pytest.mark.parametrize("words", ["--watch -", "--watch a.c -o -", "--open a.c -o -"])
def test_only_files_can_be_followed_or_opened(words):
    from minic.cli.explore import main

    with pytest.raises(SystemExit, match="2"):
        main(words.split())


@not_on_windows
@pytest.mark.slow
def test_open_gives_the_page_to_the_browser(tmp_path):
    browser = f"{sys.executable} -c \"import sys; print('opened', sys.argv[1])\" %s"
    result = minic("explore", "--open", "-", input="int x;", cwd=tmp_path, BROWSER=browser)
    assert result.stdout == f"opened {(tmp_path / 'stdin.html').as_uri()}\nwrote stdin.html\n"
