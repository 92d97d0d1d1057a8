"""Filling a page's template with its style, its scripts and its data."""

import html
import json
from collections.abc import Sequence
from importlib.resources import files
from string import Template

from motp_graph.model.numbers import Exact


def filled_page(folder: str, scripts: Sequence[str], data: object, title: str = "") -> str:
    def source(name: str, within: str = folder) -> str:
        return (files("motp_graph.present.pages") / within / name).read_text(encoding="utf-8")

    return Template(source("template.html")).substitute(
        title=html.escape(title),
        style=source("style.css", "shared") + source("style.css"),
        script="\n".join([source("elements.js", "shared"), *map(source, scripts)]),
        # With every < escaped, no name can close the script element that holds the data.
        data=json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"),
    )


def fraction_pair(value: Exact) -> list[str]:
    """A numerator and a denominator as text, which a script can read without rounding."""
    return [str(value.numerator), str(value.denominator)]
