import subprocess
import sys

from tests.compile import environment


def test_the_stand_ins_leave_no_trace():
    script = """
import sys
from minic.native.loading import llvm
print([name for name in ("importlib.resources", "platform") if name in sys.modules])
import importlib.resources, platform
print(importlib.resources.files("minic").joinpath("py.typed").is_file())
print(llvm.executionengine.platform.machine is platform.machine)
"""
    result = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, env=environment()
    )
    assert (result.stdout.split(), result.stderr) == (["[]", "True", "True"], "")
