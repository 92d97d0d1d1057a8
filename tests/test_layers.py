import re
import subprocess
import sys

import pytest

from tests.support import ROOT

MAY_IMPORT = {
    "model": {"model"},
    "files": {"model", "files"},
    "flow": {"model", "flow"},
    "analysis": {"model", "flow", "analysis"},
    "present": {"model", "files", "flow", "analysis", "present"},
}


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_imports_point_one_way(layer):
    paths = (ROOT / "motp_graph" / layer).rglob("*.py")
    source = "".join(path.read_text(encoding="utf-8") for path in paths)
    imported = set(re.findall(r"^ *(?:from|import) motp_graph\.?(\w*)", source, re.MULTILINE))
    assert layer in imported
    assert imported <= MAY_IMPORT[layer]


def test_slow_libraries_load_only_when_needed():
    script = (
        "import sys, motp_graph.cli, motp_graph as mg; mg.efficient_curve(mg.example());"
        "print(*{'matplotlib', 'openpyxl', 'pandas', 'scipy', 'tqdm'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == []
