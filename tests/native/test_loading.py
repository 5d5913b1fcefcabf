import subprocess
import sys
import zipfile
from pathlib import Path

import llvmlite

from tests.compile import environment
from tests.tools import not_on_windows


def printed_by(script):
    result = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, env=environment()
    )
    assert result.stderr == ""
    return result.stdout.split()


def test_the_stand_ins_leave_no_trace():
    script = """
import sys
from minic.native.loading import llvm
print([name for name in ("importlib.resources", "platform") if name in sys.modules])
import importlib.resources, platform
print(importlib.resources.files("minic").joinpath("py.typed").is_file())
print(llvm.executionengine.platform.machine is platform.machine)
"""
    assert printed_by(script) == ["[]", "True", "True"]


def test_another_thread_gets_no_stand_in():
    script = """
import sys, threading

def meanwhile():
    loading.wait()
    from importlib.resources import files
    print(files("minic").joinpath("py.typed").is_file())

def pause(event, arguments):
    if event == "import" and arguments[0] == "llvmlite.binding.ffi":
        loading.set()
        other.join()

loading, other = threading.Event(), threading.Thread(target=meanwhile, daemon=True)
other.start()
sys.addaudithook(pause)
import minic.native.loading
"""
    assert printed_by(script) == ["True"]


@not_on_windows  # there it needs other libraries beside its own
def test_llvmlite_may_be_in_a_zip_file(tmp_path):
    package, archive = Path(llvmlite.__file__).parent, tmp_path / "packages.zip"
    with zipfile.ZipFile(archive, "w") as file:
        for path in package.rglob("*"):
            file.write(path, path.relative_to(package.parent))
    script = f"""
import sys
sys.path.insert(0, {str(archive)!r})
from minic.native.loading import llvm
print("packages.zip" in llvm.__file__, llvm.parse_assembly("@x = global i8 0").verify())
"""
    assert printed_by(script) == ["True", "None"]
    archive.unlink()  # it is large
