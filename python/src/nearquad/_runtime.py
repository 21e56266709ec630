"""Where Java and the jar are."""

import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

JAR = Path(__file__).with_name("nearquad.jar")
LEAST_JAVA = 17
ADVICE = (
    f"install Java {LEAST_JAVA} or later, as with 'conda install -c conda-forge openjdk' or from"
    " adoptium.net, and put it on the PATH or set JAVA_HOME to its folder"
)


def java_command() -> Path:
    """Return the java of JAVA_HOME if that is set, and else of the PATH."""
    home = os.environ.get("JAVA_HOME")
    command = shutil.which("java", path=Path(home, "bin") if home else None)
    if command is None:
        place = f"in JAVA_HOME, {home}" if home else "on the PATH"
        raise RuntimeError(f"there is no Java {place}; {ADVICE}")
    return Path(command)


def java_options() -> list[str]:
    return shlex.split(os.environ.get("JAVA_OPTS", ""), posix=os.name == "posix")


def guest_options() -> list[str]:
    """Return the options for a Java inside Python, which JAVA_OPTS follow."""
    options = ["-XX:+IgnoreUnrecognizedVMOptions", "--enable-native-access=ALL-UNNAMED"]
    names = ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
    if not re.search("GC|Xm|Size|RAM|@|File|Flags", " ".join(os.environ.get(n, "") for n in names)):
        # Nearly all objects die within a call. A small nursery stays in the processor's cache, and
        # keeps the process from growing.
        options += ["-XX:+UseSerialGC", "-Xmn24m"]
    return options


def java_library() -> Path | None:
    """Return the JVM's shared library, or None to let JPype look for one."""
    command = java_command()
    found = _library_in(command.resolve().parents[1])
    if found is None:
        # The command only stands in for a Java, as a shim of asdf or jenv does, so it is asked.
        asked = [str(command), "-XshowSettings:properties", "-version"]
        settings = subprocess.run(asked, stdin=subprocess.DEVNULL, capture_output=True).stderr
        home = re.search(rb"^\s*java\.home = (.*?)\s*$", settings, re.MULTILINE)
        found = None if home is None else _library_in(Path(os.fsdecode(home[1])))
    return found


def _library_in(home: Path) -> Path | None:
    return next(home.glob("*/server/*jvm.[sd][oly]*"), None)
