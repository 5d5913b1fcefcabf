"""The playground's waits, in Chromium: for the first output, and for each pane after an edit.

Build the playground, and on a quiet machine: python benchmarks/playground.py
"""

import shutil
import statistics
import threading
import time
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from playwright.sync_api import Page, expect, sync_playwright

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = "avl_tree.c"  # the example that is nearest to 100 lines
EDITS = 5

# Its promise gives the seconds from the next edit until the answer has been painted.
STOPWATCH = """() => {
  const panes = document.getElementById("panes");
  let start;
  addEventListener("beforeinput", () => (start = performance.now()), { once: true });
  window.lap = new Promise((resolve) => {
    const end = () => resolve((performance.now() - start) / 1000);
    new MutationObserver((_, observer) => {
      if (panes.ariaBusy === "true") return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(end));
    }).observe(panes, { attributeFilter: ["aria-busy"] });
  });
}"""


class Quiet(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *words: object) -> None:
        pass


def serve(directory: Path) -> ThreadingHTTPServer:
    """On a free port of this computer, as any plain web host would."""
    server = ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=str(directory)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return server


def after_typing(page: Page, text: str) -> float:
    page.wait_for_timeout(200)
    page.evaluate(STOPWATCH)
    page.keyboard.insert_text(text)
    return float(page.evaluate("lap"))


def report(name: str, seconds: list[float]) -> None:
    print(f"{name:16}{statistics.median(seconds):8.2f}{max(seconds):8.2f}", flush=True)


def main() -> None:
    server = serve(ROOT / "playground/dist")
    expect.set_options(timeout=60_000)
    print(f"{'seconds':16}{'median':>8}{'worst':>8}")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        firsts = []
        for _ in range(3):
            for context in browser.contexts:
                context.close()
            page = browser.new_context(viewport={"width": 1366, "height": 768}).new_page()
            started = time.perf_counter()
            page.goto(f"http://127.0.0.1:{server.server_port}/")
            page.get_by_role("button", name="Run").click()
            page.locator("#output", has_text="Hello, world!").wait_for()
            firsts.append(time.perf_counter() - started)
        report("first output", firsts)

        page.wait_for_timeout(5000)  # the second worker starts
        for tab in page.locator("#tabs button").all():
            page.select_option("#program-menu", label=PROGRAM)
            tab.click()
            expect(page.locator("#panes")).to_have_attribute("aria-busy", "false")
            page.click("#editor .cm-content")
            page.keyboard.press("Control+End")
            for _ in range(4):  # to the line before main frees its tree
                page.keyboard.press("ArrowUp")
            page.keyboard.press("End")
            edits = [f' printf("%d", {n} + 1);' for n in range(EDITS)]
            report(tab.inner_text(), [after_typing(page, each) for each in edits])
            expect(page.locator("#verdict")).to_have_text("No errors")
        page.click("#tab-overview")
        page.click("#editor .cm-content")
        report("a syntax error", [after_typing(page, " ) ") for _ in range(EDITS)])


if __name__ == "__main__":
    main()
