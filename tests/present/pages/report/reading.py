"""Reading figures off the report, and holding them to the library's."""

import re
from fractions import Fraction

import pytest

import motp_graph as mg
from motp_graph.model.numbers import readable
from tests.support import ROOT

HOSTILE = "</script><img src=x onerror=document.title=1>"


def showcase():
    folder = ROOT / "examples" / "showcase"
    return mg.read(folder / "modes.csv", folder / "places.csv")


def text(page, query):
    return page.inner_text(query).replace("\xa0", " ")


def numbers(words):
    """The figures in some text, but for percentages and the digits of names."""
    found = re.findall(r"(?<![\w.,])[−-]?\d(?:[\d,]*\d)?(?:\.\d+)?(?![\d%])", words)
    return [Fraction(each.replace(",", "").replace("−", "-")) for each in found]


def near(values):
    """Sentences and cards keep cents below 1,000, and whole numbers from there."""
    return [pytest.approx(x, abs=0.5001 if abs(x) >= 1000 else 0.005001) for x in values]


def spelled(value):
    return readable(value).replace(",", "")


def rows(page, listing="shipments"):
    if page.is_visible(f"#{listing}-more"):
        page.click(f"#{listing}-more")
    cells = page.eval_on_selector_all(
        f"#{listing} tr", "all => all.map(row => [...row.cells].map(cell => cell.textContent))"
    )
    plain = str.maketrans({",": "", "+": "", "−": "-"})
    return [[cell.removeprefix("full ").translate(plain) for cell in row] for row in cells]


def table(page, query):
    script = "all => all.map(row => [...row.cells].map(x => x.textContent.replaceAll('\xa0', ' ')))"
    return page.eval_on_selector_all(f"{query} tbody tr", script)


def downloaded(page):
    with page.expect_download() as download:
        page.click("#download")
    return download.value.path()


def details(page, query):
    script = "all => all.map(each => each.details().replaceAll('\xa0', ' ').split('\\n'))"
    return page.eval_on_selector_all(query, script)


def figures_of(plan, names):
    """What a card has: each total and its average, with the average first for a time."""
    pairs = ([plan.totals[x], plan.averages[x]][:: -1 if x == "time" else 1] for x in names)
    return [figure for pair in pairs for figure in pair]


def assert_card(page, query, plan):
    shown = numbers(text(page, f"{query} .figures"))
    assert shown == near(figures_of(plan, plan.problem.objectives))


def assert_shows(page, plan):
    figures = figures_of(plan, plan.problem.measures)
    assert numbers(text(page, "#totals")) == [Fraction(spelled(each)) for each in figures]
    shipments = [[*map(str, lane), spelled(amount)] for lane, amount in plan.flows.items()]
    assert sorted(row[: len(shipments[0])] for row in rows(page)) == sorted(shipments)


def assert_draws(page, plan):
    drawn = [[name, amount.split()[1]] for name, amount, *_ in details(page, "#flows .arc")]
    assert sorted([name.replace("mode ", ""), x.replace(",", "")] for name, x in drawn) == sorted(
        ["{} to {} by {}".format(*lane), spelled(x)] for lane, x in plan.flows.items()
    )
    shares = {str(name): share for name, share in plan.mode_shares.items()}
    for each in page.locator("#shares li").all_inner_texts():
        mode, percent = each.removeprefix("mode ").split(": ")
        assert abs(int(percent.strip("<>%")) - 100 * shares[mode]) < 1


def assert_moves(page, listing, old, new):
    old, new = dict(old.flows), dict(new.flows)
    amounts = {lane: (old.get(lane, 0), new.get(lane, 0)) for lane in old | new}
    assert sorted(rows(page, listing)) == sorted(
        [*map(str, lane), *map(spelled, (a, b, b - a))]
        for lane, (a, b) in amounts.items()
        if a != b
    )
