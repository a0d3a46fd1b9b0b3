"""The package works away from its checkout."""

import os
import shutil
import subprocess
import sys

import pytest
from support import ROOT, html_text, small_site


def call(*command, **options):
    return subprocess.run(
        list(map(str, command)), check=True, capture_output=True, text=True, **options
    ).stdout


@pytest.fixture
def source(tmp_path):
    """A repository of the working tree, so that uncommitted changes are tested too."""
    folder = tmp_path / "source"
    folder.mkdir()
    for name in ("reportgen", "templates", "configs"):
        shutil.copytree(ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, folder)
    for arguments in (
        ["init"],
        ["add", "."],
        ["-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Test"],
    ):
        call("git", *arguments, cwd=folder)
    return folder


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_package_builds_a_report(source, tmp_path, origin):
    requirement = f"git+{source.as_uri()}"
    if origin == "wheel":
        call(sys.executable, "-m", "build", "--outdir", tmp_path / "dist", source)
        requirement = next((tmp_path / "dist").glob("*.whl"))
    call(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--target",
        tmp_path / "installed",
        requirement,
    )
    shutil.rmtree(source)

    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "installed")}}
    templates = call(
        sys.executable,
        "-c",
        "from reportgen.resources import TEMPLATES; print(TEMPLATES)",
        **elsewhere,
    )
    assert templates.startswith(str(tmp_path / "installed"))
    call(sys.executable, "-m", "reportgen", "build", small_site(tmp_path, 3), **elsewhere)
    assert "Wave resource" in html_text(tmp_path / "site-report" / "report.html")
    assert (tmp_path / "site-report" / "report.pdf").read_bytes().startswith(b"%PDF")
