"""The arguments that several commands share."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from pathlib import Path

from motp_graph.files.atomic import suffix_of
from motp_graph.files.sheets.meaning.notation import EITHER_WAY
from motp_graph.model.errors import InputError
from motp_graph.model.weights import WeightLike


def add_output_arguments(parser: ArgumentParser, saves: str | None, plots: str) -> None:
    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print JSON in place of the table")
    add("--exact", action="store_true", help="show fractions in place of rounded decimals")
    add("--all", action="store_true", help="list every row in place of a summary")
    if saves:
        add(
            "-o",
            "--output",
            type=path_ending(".csv", ".xlsx"),
            metavar="FILE",
            help=f"save {saves} as .csv or .xlsx",
        )
    add("--plot", type=picture_path, metavar="FILE", help=f"draw {plots} as .png, .svg or .pdf")


def add_limit_argument(add: Callable[..., object], default: int, about: str) -> None:
    add("--limit", type=int, metavar="N", help=f"{about} (default: {default})")


def add_weight_argument(add: Callable[..., object]) -> None:
    add(
        "--weight",
        type=weight,
        metavar="L",
        help="minimise (1-L)*cost + L*time, as in 0.8 or 2/3; or give one for each objective, "
        "as in 1,2,1 or cost=1,co2=3",
    )


def figures(items: Sequence[tuple[str, str]], flag: str, arguments: Namespace) -> dict[str, str]:
    return {name: figure(text, arguments) for name, text in mapping(items, flag).items()}


def figure(text: str, arguments: Namespace) -> str:
    """A figure in a flag, as it was typed. Its decimal mark is a point, whatever the files have."""
    digits = re.search(r"\d[\d.,]*", text)
    if arguments.decimal == "," and digits and EITHER_WAY.fullmatch(digits[0]):
        whole, rest = digits[0][:-4], digits[0][-3:]
        one, other = (text.replace(digits[0], x) for x in (whole + rest, f"{whole}.{rest}0"))
        raise InputError(
            f"{text} could be read two ways; --decimal is for the files, and a flag takes "
            f"{one} or {other}"
        )
    return text


def names(text: str) -> list[str]:
    return [name.strip() for name in text.split(",")]


def pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not (name.strip() and equals and value.strip()):
        raise ArgumentTypeError(f"{text!r} is not of the form NAME=VALUE")
    return name.strip(), value.strip()


def pairs(text: str) -> list[tuple[str, str]]:
    """One NAME=VALUE, or several with commas between."""
    return [pair(part) for part in re.split(r",(?=[^,=]+=)", text)]


def mapping(items: Sequence[tuple[str, str]], flag: str) -> dict[str, str]:
    found: dict[str, str] = {}
    for name, value in items:
        if found.setdefault(name, value) != value:
            raise InputError(f"{flag} gives {name} twice")
    return found


def weight(text: str) -> WeightLike:
    if "=" in text:
        return mapping(pairs(text), "--weight")
    if re.fullmatch(r"0,\d\d+|0,[2-9]", text):
        raise ArgumentTypeError(
            f"write {text} with a decimal point, or name each objective's weight"
        )
    return names(text) if "," in text else text


def path_ending(*suffixes: str) -> Callable[[str], str]:
    """Check where a result will go before the work of finding it."""

    def checked(text: str) -> str:
        try:
            suffix_of(text, *suffixes)
        except InputError as error:
            raise ArgumentTypeError(str(error)) from None
        if not Path(text).parent.is_dir():
            raise ArgumentTypeError(f"{text}: there is no folder {Path(text).parent}")
        return text

    return checked


picture_path = path_ending(".png", ".svg", ".pdf")
