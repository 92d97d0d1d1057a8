"""Long work shows that it is going on, even where it cannot tell how far it has come."""

import io
import sys
import threading
from itertools import count
from types import SimpleNamespace

import motp_graph as mg
from examples import products
from motp_graph.cli import main, output, status_line
from motp_graph.model import progress
from tests.support import BUNDLED, unwarned


class Terminal(io.StringIO):
    encoding = "utf-8"

    def __init__(self):
        super().__init__()
        self.written = threading.Condition()

    def isatty(self):
        return True

    def write(self, text):
        with self.written:
            super().write(text)
            self.written.notify_all()

    def wait_for(self, words):
        with self.written:
            assert self.written.wait_for(lambda: words in self.getvalue(), 60)


def test_the_line_shows_while_nothing_reports_and_is_wiped_for_other_text(monkeypatch):
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    monkeypatch.setattr(status_line, "_PULSE", 0.001)
    with status_line.STATUS.shown():
        terminal.wait_for("working 00:")
        with output.TERMINAL.progress("solving") as advance:
            advance(0.5)
            terminal.wait_for("solving  50%|")
        output.tell("a note")
    assert "\r\x1b[Ka note\n" in terminal.getvalue()
    assert terminal.getvalue().endswith(("\r\x1b[K", "\n"))


def test_a_command_shows_it_only_on_a_terminal(monkeypatch, capsys):
    monkeypatch.setattr(status_line, "_PATIENCE", 0)
    words = ["curve", str(BUNDLED / "depots.csv")]
    with unwarned():
        assert main(words) == 0 and "\r" not in capsys.readouterr().err
        monkeypatch.setattr(sys, "stderr", terminal := Terminal())
        assert main(words) == 0 and "\r\x1b[K" in terminal.getvalue()


def test_a_long_first_solve_keeps_the_caller_told(monkeypatch):
    problem, shares = products.problem_of(products.firm(3, 8, ("road", "rail"))), []
    monkeypatch.setattr(progress, "time", SimpleNamespace(monotonic=count(step=2).__next__))
    with unwarned():
        mg.efficient_curve(problem, progress=shares.append)
    assert shares[0] == 0 and shares == sorted(shares) and shares[-1] == 1
