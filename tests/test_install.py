"""An installed minic works away from the checkout, with no compiler on PATH."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.tools import ROOT, missing


@pytest.mark.parametrize("origin", ["wheel", "git"])
@pytest.mark.slow
def test_install(origin, tmp_path):
    project, site = tmp_path / "project", tmp_path / "site"
    shutil.copytree(ROOT / "minic", project / "minic", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, project)

    def pip(*words):
        subprocess.run([sys.executable, "-m", "pip", "-q", *words, "--no-deps"], check=True)

    if origin == "wheel":
        pip("wheel", project, "-w", tmp_path)
        (package,) = tmp_path.glob("*.whl")
    else:
        git = [shutil.which("git") or missing("git"), "-C", project]
        git += ["-c", "user.name=test", "-c", "user.email=test@example.org"]
        for words in (["init", "-q"], ["add", "."], ["commit", "-qm", "all"]):
            subprocess.run([*git, *words], check=True)
        package = f"git+{project.as_uri()}"
    pip("install", package, "--no-compile", "--target", site)

    def files(package):
        return {
            p.relative_to(package) for p in package.rglob("*.*") if "__pycache__" not in p.parts
        }

    assert files(site / "minic") == files(ROOT / "minic")
    environment = os.environ | {"PATH": "", "PYTHONPATH": str(site)}
    command = [site / "bin/minic", "run", "--checked", ROOT / "programs/factorial.c"]
    result = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, env=environment)
    expected = (ROOT / "programs/factorial.out").read_text("utf-8")
    assert (result.stdout, result.stderr) == (expected, "")
