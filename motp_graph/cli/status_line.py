"""The line on a terminal that shows what a command is working at, and for how long."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from motp_graph.model.progress import Progress

_PATIENCE = 0.3  # seconds before the line appears
_PULSE = 0.25  # seconds between two drawings
_WIPE = "\r\x1b[K"


class StatusLine:
    """A thread of its own draws it, so that it moves even while the work reports nothing."""

    def __init__(self) -> None:
        self._task: str | None = None
        self._share = 0.0
        self._lock, self._is_drawn = threading.RLock(), False

    @contextmanager
    def shown(self) -> Iterator[None]:
        done = threading.Event()
        thread = threading.Thread(target=self._keep_drawing, args=[done], daemon=True)
        thread.start()
        try:
            yield
        finally:
            done.set()
            thread.join()
            with self.hidden():
                pass

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """Inside this, anything else may be printed."""
        with self._lock:
            if self._is_drawn:
                self._write("")
            yield

    @contextmanager
    def of_task(self, task: str) -> Iterator[Progress]:
        def advance(share: float) -> None:
            self._share = max(self._share, min(share, 1))

        self._task, self._share = task, 0
        try:
            yield advance
        finally:
            self._task = None

    def _keep_drawing(self, done: threading.Event) -> None:
        start = time.monotonic()
        done.wait(_PATIENCE)
        while not done.is_set():
            line = self._line(time.monotonic() - start)
            with self._lock:
                self._write(line)
            done.wait(_PULSE)

    def _line(self, seconds: float) -> str:
        from tqdm import tqdm

        task = self._task
        layout = "{desc} {percentage:3.0f}%|{bar:20}| {elapsed}" if task else "working {elapsed}"
        is_plain = not (sys.stderr.encoding or "").lower().startswith("utf")
        return str(
            tqdm.format_meter(
                self._share, 1, seconds, None, task or "", is_plain, bar_format=layout
            )
        )

    def _write(self, line: str) -> None:
        sys.stderr.write(_WIPE + line)
        sys.stderr.flush()
        self._is_drawn = bool(line)


STATUS = StatusLine()
