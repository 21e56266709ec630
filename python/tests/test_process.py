"""What shows only in a process of its own."""

import math
import os
import re
import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import nearquad
from nearquad._runtime import JAR, java_command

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


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/families.md"])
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


def test_a_pool_of_spawned_workers_ends_cleanly(tmp_path):
    (tmp_path / "pool.py").write_text("""
from multiprocessing import get_context
import nearquad

def area(b):
    return round(nearquad.integrate("x", 0, b).value, 9)

if __name__ == "__main__":
    with get_context("spawn").Pool(2) as pool:
        print(pool.map(area, [1, 2, 3, 4], 1))
""")
    result = subprocess.run(
        [sys.executable, "pool.py"], cwd=tmp_path, capture_output=True, text=True, timeout=60
    )
    assert (result.stdout, result.stderr) == ("[0.5, 2.0, 4.5, 8.0]\n", "")
    assert not list(tmp_path.glob("hs_err*"))


def test_sigterm_ends_the_program_as_it_would_without_java():
    program = """
import os, signal, time, nearquad
nearquad.rule("hermite", 1)
os.kill(os.getpid(), signal.SIGTERM)
time.sleep(30)
"""
    assert python(program).returncode == -signal.SIGTERM


def test_a_first_use_in_a_worker_thread_does_not_hold_up_the_exit():
    program = """
from concurrent.futures import ThreadPoolExecutor
import nearquad
with ThreadPoolExecutor(2) as pool:
    print(list(pool.map(lambda b: round(nearquad.integrate(lambda x: x, 0, b).value, 9), [1, 2])))
"""
    result = python(program)
    assert (result.stdout, result.returncode) == ("[0.5, 2.0]\n", 0)


def test_a_forked_child_is_told_at_once_to_use_spawn():
    program = """
from multiprocessing import get_context
import nearquad
def size(n):
    return len(nearquad.rule("hermite", n).nodes)
with get_context("fork").Pool(1) as pool:
    print(pool.map(size, [2]))
size(1)
with get_context("fork").Pool(1) as pool:
    pool.map(size, [2])
"""
    result = python(program)
    assert result.stdout == "[2]\n"
    assert re.search('RuntimeError: .*"spawn"', result.stderr)


def test_the_programs_own_signals_work_as_before():
    program = """
import os, signal, threading, time, nearquad
signal.signal(signal.SIGHUP, lambda *_: print("hung up"))
signal.signal(signal.SIGUSR2, lambda *_: print("called"))
nearquad.rule("hermite", 1)
os.kill(os.getpid(), signal.SIGHUP)
os.kill(os.getpid(), signal.SIGUSR2)
threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    time.sleep(100)
except KeyboardInterrupt:
    print("woken")
"""
    assert python(program).stdout == "hung up\ncalled\nwoken\n"


def test_a_java_that_is_only_a_shim_is_used(tmp_path):
    shim = tmp_path / "shims" / "java"
    shim.parent.mkdir()
    shim.write_text(f'#!/bin/sh\necho asked > "$0.log"\nexec "{java_command()}" "$@"\n')
    shim.chmod(0o755)
    program = "import nearquad; print(nearquad.rule('hermite', 1).nodes)"
    assert python(program, JAVA_HOME="", PATH=str(shim.parent)).stdout == "[0.]\n"
    assert shim.with_suffix(".log").exists()


def test_plugins_are_loaded_after_the_first_use(tmp_path):
    source = ROOT / "examples/plugin/src/main/java/org/example/plugin/Freud.java"
    # The example is registered by AutoService, which the jar does not carry.
    lines = source.read_text("utf-8").splitlines()
    plain = tmp_path / source.name
    plain.write_text("\n".join(line for line in lines if "AutoService" not in line), "utf-8")
    javac = java_command().resolve().with_name("javac")
    built = run(javac, "-encoding", "UTF-8", "-cp", JAR, "-d", tmp_path, plain)
    assert built.returncode == 0, built.stderr
    with zipfile.ZipFile(tmp_path / "freud.jar", "w") as jar:
        for file in tmp_path.rglob("*.class"):
            jar.write(file, file.relative_to(tmp_path))
        service = "META-INF/services/io.github.nearquad.spi.WeightFunction"
        jar.writestr(service, "org.example.plugin.Freud")
    program = f"""
import nearquad
print("freud" in [each.name for each in nearquad.providers()])
nearquad.load_plugins({str(tmp_path)!r})
print(round(nearquad.rule("freud:g=0", 3).weights.sum(), 9))
"""
    assert python(program).stdout == f"False\n{round(math.sqrt(math.pi), 9)}\n"


def test_a_collection_in_java_starts_none_in_python():
    program = """
import gc, time, jpype, nearquad
nearquad.rule("hermite", 1)
before = gc.get_stats()[2]["collections"]
for _ in range(5):
    jpype.JClass("java.lang.System").gc()
    time.sleep(0.05)
print(gc.get_stats()[2]["collections"] - before)
"""
    assert python(program).stdout == "0\n"
