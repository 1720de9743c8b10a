"""start.py in a scratch project, with a real environment but a stand-in for pip. CI runs the real one."""

import ast
import runpy
import shutil
import subprocess
import sys
from importlib.util import module_from_spec, spec_from_file_location
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parent.parent / "start.py"
PIP = """
import pathlib, sys
if "--editable" in sys.argv:
    with open("installs", "a") as log:
        print(sys.argv[-1], file=log)
    sys.exit(pathlib.Path("offline").exists())
"""
ECHO = "import sys; print(sys.prefix, sys.argv[1:]); sys.exit(7)"


@pytest.fixture
def project(tmp_path, monkeypatch):
    stand_ins = tmp_path / "stand-ins"
    stand_ins.mkdir()
    for module, source in {"pip": PIP, "pytest": ECHO, "flycheap_edu": ECHO}.items():
        (stand_ins / f"{module}.py").write_text(source)
    monkeypatch.setenv("PYTHONPATH", str(stand_ins))
    project = tmp_path / "a project"
    project.mkdir()
    shutil.copy(SCRIPT, project)
    (project / "pyproject.toml").write_text("# first")
    return project


def start(project, *words):
    command = [sys.executable, project / "start.py", *words]
    return subprocess.run(command, cwd=project.parent, capture_output=True, text=True)


def installs(project):
    return (project / "installs").read_text().split()


@pytest.mark.parametrize(
    ("words", "received"),
    [
        (["lab", "my notes", "--port", "9"], ["lab", "my notes", "--port", "9"]),
        (["test", "-n", "0"], ["--numprocesses", "2", "-m", "not slow", "-n", "0"]),
    ],
)
def test_the_command_runs_in_the_environment(project, words, received):
    run = start(project, *words)
    assert f".venv {received}" in run.stdout
    assert run.returncode == 7


def test_a_site_is_written_where_the_user_stands(project):
    (project.parent / "stand-ins" / "flycheap_edu.py").write_text("import os, sys; os.mkdir(sys.argv[2])")
    assert start(project, "site", "public").returncode == 0
    assert (project.parent / "public").is_dir()
    assert installs(project) == [".[site]"]


def test_it_installs_only_when_more_is_needed(project):
    for command in ["lab", "lab", "test", "test", "lab", "site", "test", "site", "lab"]:
        start(project, command)
    assert installs(project) == [".", ".[test]", ".[site,test]"]
    (project / "pyproject.toml").write_text("# second")
    start(project, "lab")
    assert installs(project) == [".", ".[test]", ".[site,test]", "."]


def test_a_failed_install_is_explained_and_tried_again(project):
    (project / "offline").touch()
    assert "The install failed" in start(project, "lab").stderr
    (project / "offline").unlink()
    assert start(project, "lab").returncode == 7
    assert installs(project) == [".", "."]


def test_a_console_that_lacks_the_folders_letters_stops_nothing(project, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    (project.parent / "stand-ins" / "flycheap_edu.py").write_text("raise SystemExit(7)")
    run = start(project.rename(project.with_name("课")), "lab")
    assert run.returncode == 7
    assert r"\u8bfe" in run.stdout


def test_a_moved_project_is_installed_again(project):
    start(project, "lab")
    moved = project.rename(project.with_name("elsewhere"))
    assert start(moved, "lab").returncode == 7
    assert installs(moved) == [".", "."]


def test_an_environment_whose_python_has_gone_is_remade(project):
    start(project, "lab")
    for python in [*project.glob(".venv/bin/python*"), *project.glob(".venv/Scripts/python*")]:
        python.unlink()
    assert start(project, "lab").returncode == 7
    assert installs(project) == [".", "."]


def test_a_wrong_command_gets_the_usage_and_installs_nothing(project):
    run = start(project, "fly")
    assert run.returncode == 2
    assert "start.py lab" in run.stdout
    assert not (project / ".venv").exists()


def test_an_old_python_is_told_so(monkeypatch):
    ast.parse(SCRIPT.read_text(), feature_version=(3, 6))
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, 9, 2))
        with pytest.raises(SystemExit, match=r"need Python 3\.11 or later, and this is 3\.9"):
            runpy.run_path(str(SCRIPT))


def test_with_no_installer_the_remedy_is_named():
    spec = spec_from_file_location("start", SCRIPT)
    script = module_from_spec(spec)
    spec.loader.exec_module(script)
    script.succeeds = lambda *command: False
    with pytest.raises(SystemExit, match=r"apt install python3\.\d+-venv"):
        script.add_pip()
