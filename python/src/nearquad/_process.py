"""Keeps Java from harming the process that it runs in: its signals, its exit and its forks."""

import _thread
import ctypes
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import jpype
import jpype.config

# Unlike the signal module, these see and set a handler that is not Python's, from any thread.
_get_handler = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int)(("PyOS_getsig", ctypes.pythonapi))
_set_handler = ctypes.PYFUNCTYPE(ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)(
    ("PyOS_setsig", ctypes.pythonapi)
)

# The signals that Java takes for itself and can do without.
_TAKEN = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")

# Java also needs a signal to suspend its threads: SIGUSR2, unless this variable names another.
_SUSPENDING = "_JAVA_SR_SIGNUM"

_SIGINT = int(signal.SIGINT)


class Interrupts:
    """Lends Ctrl-C to Java for the length of a call on the main thread, and no longer.

    Python only acts on a signal between its own instructions, so Java must stop the call itself.
    """

    def __init__(self) -> None:
        self.in_callback = False
        """Whether the main thread is running the user's function, which Python can interrupt."""
        self._java_handler: int | None = None
        self._main_thread: Any = None
        self._is_lent = False
        self._is_pending = False
        self._listener: Any = None

    def install(self) -> None:
        """Have Java hand SIGINT to this object, while its handler is the one that is set."""
        with _keeping_handlers(("SIGINT",)):
            _set_handler(_SIGINT, None)  # Java would leave an ignored signal alone
            signals = jpype.JClass("sun.misc.Signal")
            self._listener = jpype.JProxy("sun.misc.SignalHandler", dict={"handle": self._handle})
            signals.handle(signals("INT"), self._listener)
            self._java_handler = _get_handler(_SIGINT)

    def lend(self) -> int | None:
        """Set Java's handler, unless the program has its own; return the one to put back."""
        if (
            self._java_handler is None
            or self._is_lent
            or _thread.get_ident() != threading.main_thread().ident
            or signal.getsignal(_SIGINT) is not signal.default_int_handler
        ):
            return None
        if self._main_thread is None:
            self._main_thread = jpype.JClass("java.lang.Thread").currentThread()
        self._is_lent = True
        handler: int | None = _set_handler(_SIGINT, self._java_handler)
        return handler

    def take_back(self, handler: int | None) -> None:
        """Put back what lend() returned, and raise KeyboardInterrupt if Ctrl-C came meanwhile."""
        if handler is not None:
            _set_handler(_SIGINT, handler)
            self._is_lent = self.in_callback = False
            if self._is_pending:
                self._is_pending = False
                raise KeyboardInterrupt from None

    def _handle(self, _: object) -> None:
        if self._is_lent:
            self._is_pending = True
            self._main_thread.interrupt()
        if self.in_callback or not self._is_lent:
            _thread.interrupt_main()


interrupts = Interrupts()

_is_forked = False


@contextmanager
def _keeping_handlers(names: tuple[str, ...]) -> Iterator[None]:
    numbers = [int(getattr(signal, name)) for name in names if hasattr(signal, name)]
    handlers = {number: _get_handler(number) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            _set_handler(number, handler)


def start(*options: str, library: os.PathLike[str] | None) -> None:
    """Start Java as a guest, which leaves the program its signals and does not hold up its exit."""
    is_moved = hasattr(signal, "SIGRTMAX") and _SUSPENDING not in os.environ
    if is_moved:
        os.environ[_SUSPENDING] = str(signal.SIGRTMAX - 4)
    try:
        with _keeping_handlers(_TAKEN):
            jpype.startJVM(*options, jvmpath=library, interrupt=True)
    finally:
        if is_moved:
            del os.environ[_SUSPENDING]
    # The thread that starts Java is no daemon, and Java would wait for it at exit.
    threads = jpype.JClass("java.lang.Thread")
    threads.detach()
    threads.attachAsDaemon()
    _unlink_collectors()
    try:
        interrupts.install()
    except (TypeError, jpype.JException):
        return  # Under -Xrs, or without jdk.unsupported, Ctrl-C takes effect when a call ends.


def _unlink_collectors() -> None:
    """Keep each of Java's small collections from starting a full one of Python's.

    JPype does that when a sentinel object dies. With SciPy loaded it takes 50 ms each time, which
    is several times the work itself. Python's own collections go on as ever.
    """
    with suppress(TypeError, AttributeError, jpype.JException):  # another JPype may differ
        queue = jpype.JClass("org.jpype.ref.JPypeReferenceQueue").getInstance()
        sentinel = queue.getClass().getDeclaredField("sentinel")
        sentinel.setAccessible(True)
        sentinel.get(queue).clear()


def refuse_fork() -> None:
    """Raise in a forked child, where Java has lost its threads and would hang."""
    if _is_forked:
        raise RuntimeError(
            "nearquad cannot run in a process that was forked after its first use; start workers"
            ' with multiprocessing.get_context("spawn"), or pass that as mp_context'
        )


def _note_fork() -> None:
    global _is_forked
    if jpype.isJVMStarted():
        _is_forked = True
        jpype.config.onexit = False


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_note_fork)
