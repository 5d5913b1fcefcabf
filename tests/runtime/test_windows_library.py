"""What minic adds to the Universal CRT, and what it says of the things that Windows lacks.

Each tests/c/windows/NAME.out is what gcc's build prints on Linux, but for microsoft.out, which
follows Microsoft's documentation.
"""

import os
import subprocess
import threading

import pytest

from minic.common.targets import MACOS, WINDOWS, X86_64
from tests.compile import analyzed, minic
from tests.tools import ROOT, need, wine

PROGRAMS = sorted((ROOT / "tests/c/windows").glob("*.c"))


def build(*arguments):
    need("x86_64-w64-mingw32-gcc")
    result = minic("build", "--target", WINDOWS.name, *arguments)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize("path", PROGRAMS, ids=lambda path: path.stem)
@pytest.mark.slow
def test_output(path, tmp_path, monkeypatch):
    build(path, "-o", tmp_path / "test.exe")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")  # for the names that Wine gives its files
    given = path.with_suffix(".in")
    result = wine("test.exe", input=given.read_bytes() if given.exists() else b"")
    printed = result.stdout.replace(b"\r\n", b"\n")
    assert (result.returncode, printed) == (0, path.with_suffix(".out").read_bytes())


@pytest.mark.slow
def test_objects_share_the_library_and_may_declare_it_themselves(tmp_path):
    sources = {
        "main": """
            #include <assert.h>
            #include <stdio.h>
            #include <unistd.h>
            void show(void);
            int main(void) {
                getopt(3, (char *[]){"tool", "-n", "five", NULL}, "n:");
                printf("option ");
                show();
                assert(optind == 1);
            }""",
        "show": """
            #include <getopt.h>
            int printf(const char *, ...);
            long double powl(long double, long double);
            int getch(void);
            void show(void) { printf("%s %Lg %d", optarg, powl(optind, 0.5), getch()); }""",
        "own": "int getch(void) { return 7; }",
    }
    for name, text in sources.items():
        (tmp_path / f"{name}.c").write_text(text, encoding="utf-8")
        build("-c", tmp_path / f"{name}.c", "-o", tmp_path / f"{name}.o")
    build(*tmp_path.glob("*.o"), "-o", tmp_path / "test.exe")
    result = wine(tmp_path / "test.exe")
    assert (result.returncode, result.stdout) == (3, b"option five 1.73205 7")
    assert b"main.c:10: main: Assertion `optind == 1' failed." in result.stderr


@pytest.mark.slow
def test_prompts_come_before_input_between_pipes(tmp_path):
    readers = ["getchar()", "getc(stdin)", "fgets(s, 9, stdin)", "gets(s)"]
    readers += ["fread(s, 1, 1, stdin)", "getline(&line, &size, stdin)", "getch()", "read(0, s, 1)"]
    readers.append('scanf("%c", s)')  # last, since Wine's waits for one character more
    headers = "".join(f"#include <{name}.h>\n" for name in ("conio", "stdio", "unistd"))
    steps = "".join(f'puts("{number}"); {call};' for number, call in enumerate(readers))
    text = f"{headers}int main(void) {{ char s[9], *line = 0; size_t size; {steps} }}"
    (tmp_path / "test.c").write_text(text, encoding="utf-8")
    build(tmp_path / "test.c", "-o", tmp_path / "test.exe")
    command = [need("wine"), tmp_path / "test.exe"]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen(command, env=os.environ | {"WINEDEBUG": "-all"}, **pipes) as child:
        watchdog = threading.Timer(30, child.kill)
        watchdog.start()
        try:
            for number, call in enumerate(readers):
                assert child.stdout.readline() == b"%d\r\n" % number, call
                child.stdin.write(b"\n")
        finally:
            watchdog.cancel()


def errors(text, target):
    found = analyzed(text, target=target, warnings=False).reporter.diagnostics
    return [f"{each.text}; {each.help}" for each in found]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#include <sys/wait.h>\nint x;", "<sys/wait.h> is a POSIX header, which Windows lacks"),
        ("#include <termios.h>\nint x;", "<termios.h> is a POSIX header, which Windows lacks"),
        ("#include <unistd.h>\nint main() { fork(); }", "'fork' is a part of POSIX that Windows"),
        ("#include <signal.h>\nint x = SIGKILL;", "'SIGKILL' is a part of POSIX that Windows"),
        ("#include <signal.h>\nsigset_t set;", "'sigset_t' is a part of POSIX that Windows"),
        ("int (*key)(void) = getch;", "'getch' is not declared; add '#include <conio.h>'"),
    ],
)
def test_what_windows_lacks_is_named(text, message):
    (said,) = errors(text, WINDOWS)
    assert said.startswith(message)


@pytest.mark.parametrize(
    "text",
    ["#include <conio.h>\nint x;", "#include <Windows.h>\nint x;", "int main() { Sleep(1); }"],
)
def test_windows_only_is_said_only_elsewhere(text):
    assert errors(text, WINDOWS) == []
    for target in (X86_64, MACOS):
        assert "Windows-only" in errors(text, target)[0]
