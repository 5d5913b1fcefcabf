"""The name of a header that was not found in; the message and its help out."""

import os

from minic.common.c_libraries import LIBRARIES
from minic.common.spelling import did_you_mean
from minic.common.targets import Target
from minic.lexer import system_headers
from minic.lexer.headers import UNSUPPORTED, bundled_names

_WINDOWS = {
    "conio.h": 'use getchar() from <stdio.h> for getch(), and printf("\\033[2J") for clrscr()',
    "windows.h": "use sleep() or usleep() from <unistd.h> for Sleep()",
    "dos.h": "use sleep() or usleep() from <unistd.h> for delay()",
    "io.h": "use <unistd.h> instead",
    "direct.h": "use <unistd.h> instead",
    "process.h": "use <stdlib.h> for exit() and system()",
    "stdafx.h": "remove this line; the program does not need it",
}
_POSIX = {
    "sys/wait.h": "use system() from <stdlib.h> to run another program",
    "termios.h": "use getch() and kbhit() from <conio.h> to read single keys",
}
_OTHER_POSIX = (
    "arpa/inet.h dlfcn.h fnmatch.h glob.h grp.h mqueue.h netdb.h netinet/in.h poll.h pwd.h regex.h "
    "spawn.h syslog.h sys/ioctl.h sys/ipc.h sys/mman.h sys/msg.h sys/resource.h sys/select.h "
    "sys/sem.h sys/shm.h sys/socket.h sys/times.h sys/uio.h sys/un.h sys/utsname.h"
)
_OTHER_STANDARD = "fenv.h pthread.h semaphore.h threads.h uchar.h"
NEEDS_POSIX = "this program needs Linux or macOS; on Windows, WSL gives you Linux"
_CPLUSPLUS = (
    "iostream iostream.h fstream sstream iomanip string vector map set algorithm queue stack list "
    "bits/stdc++.h"
)


def is_cplusplus(name: str, target: Target) -> bool:
    is_c_header = name[:1] == "c" and f"{name[1:]}.h" in bundled_names(target)
    return is_c_header or name in _CPLUSPLUS.split()


def explain_missing(name: str, beside: str, target: Target) -> tuple[str, str]:
    """The message and help for a header that was not found from the directory `beside`."""
    if LIBRARIES[target.system].is_posix:
        if name.lower() in _WINDOWS:
            return f"<{name}> is Windows-only", _WINDOWS[name.lower()]
    elif name in _POSIX or name in _OTHER_POSIX.split():
        return f"<{name}> is a POSIX header, which Windows lacks", _POSIX.get(name, NEEDS_POSIX)
    elif name.lower() in ("dos.h", "stdafx.h"):
        return f"minic has no <{name}>", _WINDOWS[name.lower()]
    if name in UNSUPPORTED:
        return f"minic does not support {UNSUPPORTED[name]}, so it has no <{name}>", ""
    if name in (*_POSIX, *_OTHER_POSIX.split(), *_OTHER_STANDARD.split()):
        reason, help = system_headers.explain_none(target)
        if not system_headers.directories(target):
            return f"<{name}> is not bundled, and {reason}", help
    bundled = bundled_names(target)
    if is_cplusplus(name, target):
        in_c = next((h for h in (f"{name}.h", f"{name[1:]}.h") if h in bundled), "stdio.h")
        return f"<{name}> is a C++ header, and minic compiles C", f"in C, use <{in_c}>"
    text = f"cannot find the header '{name}'"
    if os.path.isfile(os.path.join(beside, name)):
        return text, f'your own headers go in quotes: #include "{name}"'
    try:
        neighbours = sorted(file for file in os.listdir(beside or ".") if file.endswith(".h"))
    except OSError:
        neighbours = []
    suggestion = did_you_mean(name if "." in name else f"{name}.x", [*neighbours, *bundled])
    return text, suggestion or "install the library that has it, or give its place with -I DIR"
