import pytest

import motp_graph as mg


@pytest.fixture
def show(visit, tmp_path):
    """Open the report of a problem, a curve or a front."""

    def open_report(subject, width=1280, fragment="", **options):
        curve = mg.efficient_curve(subject) if isinstance(subject, mg.Problem) else subject
        mg.write_report(curve, tmp_path / "report.html", **options)
        return curve, visit(tmp_path / "report.html", width, fragment)

    return open_report
