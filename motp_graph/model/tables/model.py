"""A problem as its user stated it. `Problem` is the public face of this."""

import copy
import itertools
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from motp_graph.model.column import Indices, Mask
from motp_graph.model.design.choices import ChoiceKind, Choices, Counts, Design, DesignRules
from motp_graph.model.design.proof import Effort
from motp_graph.model.design.stated import stated_choices
from motp_graph.model.errors import InputError, located, unknown
from motp_graph.model.language.notices import NoticeData
from motp_graph.model.numbers import Exact
from motp_graph.model.tables.balance import Balance
from motp_graph.model.tables.holdings import Holding, holdings_of
from motp_graph.model.tables.lanes import Lanes
from motp_graph.model.tables.legs import legs_of, past_deadline
from motp_graph.model.tables.modes import Mode, one_for_each
from motp_graph.model.tables.names import LANE_NAMES, Name, lane_label, part_key, part_names
from motp_graph.model.tables.naming import Naming
from motp_graph.model.tables.places import (
    LABELS,
    Place,
    Role,
    as_one_site,
    site_numbers,
    term_columns,
    with_hubs,
)
from motp_graph.model.tables.shared_bounds import SharedBounds, shared_bounds
from motp_graph.model.units import AMOUNT

# Records and edges hold these beside the objectives.
RESERVED = ("origin", "destination", "mode", "amount", "minimum", "capacity", "corner", "flow")


_NO_RULES, _USUAL_EFFORT = DesignRules(), Effort()


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    """Three tables, what to optimise, and how they were read. All else is worked out from these."""

    places: tuple[Place, ...]  # a row for each product, period and site, in that order
    lanes: Lanes
    objectives: tuple[str, ...]
    modes: tuple[Mode, ...] = ()
    maximised: tuple[str, ...] = ()
    limits: Mapping[str, Exact] = field(default_factory=dict)  # the worst that some totals may be
    transship: bool = False
    max_flow: bool = False  # ship as much as can get through, whatever the totals
    rules: DesignRules = _NO_RULES
    design: Design | None = None  # it settles the whole-number choices
    geographic: bool = False  # positions are longitude and latitude

    # These make no difference to whether two problems are equal.
    units: Mapping[str, str] = field(default_factory=dict)  # by measure, and of "amount"
    titles: Mapping[str, str] = field(default_factory=dict)  # the user's words for some measures
    # For each measure whose limit was given as an average, the amount that made it a total.
    averaged_over: Mapping[str, Exact] = field(default_factory=dict)
    notices: tuple[NoticeData, ...] = ()
    is_design_chosen: bool = False  # by a search, and not by the user
    solver: Literal["auto", "networkx"] = "auto"
    effort: Effort = _USUAL_EFFORT

    def __post_init__(self) -> None:
        self._check_measures()
        object.__setattr__(self, "modes", one_for_each(self.lanes.mode_names, self.modes))
        for mode in self.modes:
            if others := [x for x in mode.fleets if x is not None and x not in self.products]:
                cause = unknown("product", others[0], self.products)
                raise InputError(f"the fleet of {mode.name}: {cause}")
        if self.transship:
            object.__setattr__(self, "places", with_hubs(self.places))
        units = {name: self.units[name] for name in (*self.measures, AMOUNT) if name in self.units}
        object.__setattr__(self, "units", units)
        if (row := self.lanes.first_overlap()) is not None:
            raise InputError(
                f"{lane_label(self.naming.lane(row))} is also a lane for every product; give it "
                "once for all, or once for each"
            )

    def _check_measures(self) -> None:
        if not self.objectives:
            raise InputError("a problem needs at least one objective")
        for name in self.objectives:
            if not isinstance(name, str) or name not in self.lanes.values:
                raise unknown("objective", name, self.lanes.values)
            if self.objectives.count(name) > 1:
                raise InputError(f"the objective {name!r} is named twice")
        for name in self.lanes.values:
            if not isinstance(name, str) or name in RESERVED or "," in name:
                raise InputError(f"an objective cannot be called {name!r}")
        for name in (*self.maximised, *self.limits):
            if name not in self.measures:
                raise unknown("objective", name, self.measures)

    # The measures. A *score* is a total, negated if it is maximised, so that less is better.

    @property
    def measures(self) -> tuple[str, ...]:
        """Every lane value that plans total: the objectives, then those only reported."""
        return tuple(dict.fromkeys([*self.objectives, *self.lanes.values]))

    def sign(self, measure: str) -> int:
        """What turns a lane value or a total into a score."""
        return -1 if measure in self.maximised else 1

    def scores(self, point: Iterable[Exact]) -> tuple[Exact, ...]:
        """The objectives' totals as scores, or their scores as totals."""
        pairs = zip(self.objectives, point, strict=True)
        return tuple(-each if name in self.maximised else each for name, each in pairs)

    @property
    def sense(self) -> int:
        """The sign in which weighted totals are shown: that of the first objective."""
        return self.sign(self.objectives[0])

    @property
    def score_limits(self) -> dict[str, Exact]:
        """The most that each limited score may be."""
        return {name: self.sign(name) * limit for name, limit in self.limits.items()}

    @property
    def time_measure(self) -> str:
        """The lane value that deadlines speak of: time, or else the second objective."""
        if "time" in self.lanes.values:
            return "time"
        if len(self.objectives) < 2:
            raise InputError(f"the lanes have no time, only {self.objectives[0]}")
        return self.objectives[1]

    # The columns of the tables.

    @cached_property
    def products(self) -> tuple[Name, ...]:
        """The names of the products; empty if the goods are all alike."""
        products = tuple(dict.fromkeys(place.product for place in self.places))
        return () if products == (None,) else products

    @cached_property
    def periods(self) -> tuple[Name, ...]:
        """The names of the periods in order; empty if the problem has none."""
        periods = tuple(dict.fromkeys(place.period for place in self.places))
        return () if periods == (None,) else periods

    @property
    def mode_names(self) -> tuple[Name, ...]:
        return self.lanes.mode_names

    @property
    def fleets(self) -> dict[Name, Exact]:
        """By mode; or by mode and product, for a fleet that is for one product."""
        return {
            part_key(mode.name, part_names(product, None)): fleet
            for mode in self.modes
            for product, fleet in mode.fleets.items()
        }

    @property
    def has_rate_card(self) -> bool:
        return any(mode.rates for mode in self.modes)

    def amounts(self, role: Role) -> dict[Name, Exact]:
        """The supplies or the demands. With products or periods, an amount of 0 is left out."""
        own = (place for place in self.places if place.role == role)
        return {place.key: place.amount for place in own if place.amount or not self.has_parts}

    @cached_property
    def term_columns(self) -> list[str]:
        """The optional headers under which any place has a figure."""
        given = {column for place in self.places if place.has_terms for column in place.terms}
        return [column for column in term_columns(self.measures) if column in given]

    @cached_property
    def label_columns(self) -> list[str]:
        """The optional headers under which any place has a word."""
        return [name for name in LABELS if any(getattr(x, name) is not None for x in self.places)]

    @property
    def is_plain(self) -> bool:
        """Whether it has only lanes and amounts."""
        of_places = self.term_columns or self.label_columns or self.has_parts
        of_lanes = self.lanes.terms or self.fleets or self.has_rate_card
        return not (of_places or of_lanes or self.limits or self.max_flow or self.rules.given)

    # Sites and lanes are for all products and periods. Places and legs are for one of each.

    @property
    def has_parts(self) -> bool:
        """Whether a site has several places, or may have."""
        return bool(self.products or self.periods)

    @cached_property
    def site_of_place(self) -> Indices:
        if not self.has_parts:
            return np.arange(len(self.places))
        return np.array(site_numbers(self.places, self.transship), np.intp)

    @cached_property
    def place_rows(self) -> Indices:
        """The row of each place: down the products and their periods, and across the sites."""
        parts = itertools.product(self.products or [None], self.periods or [None])
        numbers = {part: at for at, part in enumerate(parts)}
        rows = np.empty((len(numbers), self.site_of_place.max() + 1), np.intp)
        down = [numbers[place.product, place.period] for place in self.places]
        rows[down, self.site_of_place] = np.arange(len(self.places))
        return rows

    @property
    def place_grid(self) -> Indices:
        """The same rows by product, period and site."""
        return self.place_rows.reshape(len(self.products) or 1, len(self.periods) or 1, -1)

    @cached_property
    def sites(self) -> tuple[Place, ...]:
        """Each site as one place, with its amounts of all products and periods together."""
        if not self.has_parts:
            return self.places
        by_site = self.place_rows.T.tolist()
        return tuple(as_one_site([self.places[row] for row in rows]) for rows in by_site)

    @cached_property
    def legs(self) -> Lanes:
        """Every leg. One that the design closes has the capacity 0."""
        legs = self._stated_legs
        return self.choices.restricted(legs, self.counts) if self.choices else legs

    @property
    def _stated_legs(self) -> Lanes:
        return self._legs_and_their_lanes[0] if self.has_parts else self.lanes

    @cached_property
    def lane_of_leg(self) -> Indices:
        return self._legs_and_their_lanes[1] if self.has_parts else np.arange(len(self.lanes))

    @cached_property
    def _legs_and_their_lanes(self) -> tuple[Lanes, Indices]:
        return legs_of(self.lanes, self.place_grid, len(self.periods))

    @cached_property
    def period_of_place(self) -> Indices:
        numbers = np.empty(len(self.places), np.intp)
        numbers[self.place_grid] = np.arange(len(self.periods) or 1)[:, None]
        return numbers

    @cached_property
    def departure_of_leg(self) -> Indices:
        """A *departure* is a lane in one period. Its number is lane × periods + period."""
        if not self.periods:
            return self.lane_of_leg
        return self.lane_of_leg * len(self.periods) + self.period_of_place[self._stated_legs.tails]

    def lane_and_period(self, departure: int) -> tuple[int, Name]:
        lane, period = divmod(departure, len(self.periods) or 1)
        return lane, self.periods[period] if self.periods else None

    def departure_names(self, departure: int) -> dict[str, Name]:
        """The names of its lane, and then any period, by header."""
        lane, period = self.lane_and_period(departure)
        return dict(zip(LANE_NAMES, self.naming.lane(lane), strict=False)) | part_names(
            None, period
        )

    @cached_property
    def holdings(self) -> list[Holding]:
        if not self.term_columns:
            return []
        return list(holdings_of(self.places, self.place_grid, self.balance))

    @cached_property
    def naming(self) -> Naming:
        return Naming(
            self.sites,
            self.places,
            self.products,
            self.periods,
            self.lanes,
            self._stated_legs,
            self.lane_of_leg,
            self.transship,
        )

    # The whole-number choices.

    @cached_property
    def choices(self) -> Choices:
        return stated_choices(self)

    @cached_property
    def counts(self) -> Counts | None:
        """How each choice is settled. None if a solver has to settle some."""
        if self.design is not None:
            return self.choices.counts(self.design)
        return self.choices.least if self.choices.are_settled else None

    @property
    def needs_design(self) -> bool:
        return self.counts is None

    def chosen(self, kind: ChoiceKind) -> list[Name]:
        """The names of the open places, open lanes or chosen routes of its design."""
        return self.choices.named(self.counts or {}, kind)

    @property
    def as_asked(self) -> "Model":
        """The problem without a design that a search has chosen for it."""
        return self.with_design(None) if self.is_design_chosen else self

    @property
    def as_given(self) -> "Model":
        """The problem with its design, as if the user had settled that."""
        return replace(self, is_design_chosen=False) if self.is_design_chosen else self

    def with_design(self, design: Design | None) -> "Model":
        """A search makes thousands of these, so each shares all that no design can change."""
        _ = self.choices, self.naming, self.balance, self.holdings, self.is_late
        other = copy.copy(self)
        vars(other).update(design=design, is_design_chosen=design is not None)
        for name in ("counts", "legs", "shared_bounds"):
            vars(other).pop(name, None)
        return other

    # What every plan must keep to.

    @cached_property
    def balance(self) -> Balance:
        return Balance(self.places, self.max_flow)

    @cached_property
    def shared_bounds(self) -> list[SharedBounds]:
        if self.is_plain:
            return []
        bounds = shared_bounds(
            self.places, self.place_grid, self.lanes, self.legs, self.departure_of_leg, self.modes
        )
        return list(bounds)

    @cached_property
    def is_late(self) -> Mask:
        """For each leg, whether the deadline of its destination closes it."""
        if "deadline" not in self.term_columns:
            return np.zeros(len(self.legs), bool)
        with located("deadline"):
            times = self.legs.values[self.time_measure]
        return past_deadline(self.legs, times, self.places)

    def __eq__(self, other: object) -> bool:
        """The order of places and of lanes makes no difference."""
        if not isinstance(other, Model):
            return NotImplemented
        if self is other:
            return True
        if _outline(self) != _outline(other):
            return False
        row_of = {place: row for row, place in enumerate(self.places)}
        ours = np.array([row_of[place] for place in other.places])
        sites = self.site_of_place[ours[other.place_rows[0]]]
        products = np.array([self.products.index(name) for name in other.products], np.intp)
        return self.lanes.matches(other.lanes, sites, products)

    def __hash__(self) -> int:
        return hash(_outline(self))


def _outline(model: Model) -> tuple[object, ...]:
    """All that makes two models equal, except the figures of their lanes."""
    aims = (
        model.objectives,
        model.max_flow,
        model.rules,
        model.design,
        frozenset(model.maximised),
        model.transship,
        model.geographic,
    )
    bounds = frozenset(model.fleets.items()), frozenset(model.limits.items())
    card = frozenset((mode.name, frozenset(mode.rates)) for mode in model.modes if mode.rates)
    return frozenset(model.places), model.periods, aims, bounds, card, len(model.lanes)
