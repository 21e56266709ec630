"""What shows only in a process of its own."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import nearquad

COMMAND = Path(sys.executable).with_name("nearquad")
ROOT = Path(__file__).parents[2]


def run(*command, **settings):
    environment = os.environ | settings
    return subprocess.run(command, env=environment, capture_output=True, text=True, timeout=60)


def python(program, **settings):
    return run(sys.executable, "-c", program, **settings)


def test_the_command_has_the_version_of_the_package_and_passes_on_its_status():
    assert run(COMMAND, "--version").stdout == f"nearquad {nearquad.__version__}\n"
    assert run(COMMAND, "rule", "hermite", "-n", "0").returncode == 2


@pytest.mark.parametrize("name", ["JAVA_HOME", "PATH"])
def test_without_java_the_import_works_and_the_first_use_says_what_to_install(name, tmp_path):
    settings = {"JAVA_HOME": "", name: str(tmp_path)}
    result = python("import nearquad; print('in'); nearquad.rule('hermite', 2)", **settings)
    assert result.stdout == "in\n"
    assert re.search("RuntimeError: .*install Java 17", result.stderr)
    assert re.match("nearquad: .*install Java 17", run(COMMAND, "list", **settings).stderr)


def test_a_java_that_is_already_running_is_used():
    program = "import jpype, nearquad; jpype.startJVM(); print(nearquad.rule('hermite', 1).nodes)"
    assert python(program).stdout == "[0.]\n"


def test_ctrl_c_stops_a_long_call_and_the_next_one_works():
    program = """
import os, signal, threading, nearquad
nearquad.rule("hermite", 1)
threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    nearquad.transform("bessel:nu=0", "x<1", range(1, 1_000_000))
except KeyboardInterrupt:
    print(round(nearquad.integrate("x", 0, 1).value, 9))
"""
    assert python(program).stdout == "0.5\n"


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_run_without_a_warning(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    blocks = re.findall(r"```python\n(.*?)```", Path(page).read_text("utf-8"), re.DOTALL)
    assert blocks
    exec("\n".join(blocks), {})


@pytest.mark.parametrize(
    "host",
    sorted(ROOT.glob("checks/compatibility/src/test/resources/released/*/host/host.py")),
    ids=lambda host: host.parents[1].name,
)
def test_a_program_written_against_a_release_still_runs(host):
    result = run(sys.executable, host, COMMAND)
    assert result.stdout.strip().endswith("checks hold"), result.stderr
