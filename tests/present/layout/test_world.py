import json
import math
import tomllib
from fnmatch import fnmatch

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from matplotlib.path import Path

from motp_graph import InputError
from motp_graph.present.layout.world import DATA, outlines
from tests.support import ROOT

LAND = {
    "Utrecht": (5.12, 52.09),
    "Birmingham": (-1.90, 52.48),
    "San Jose": (-121.89, 37.34),
    "Lansing": (-84.56, 42.73),
    "Kyoto": (135.77, 35.01),
    "Cairo": (31.24, 30.04),
    "Canberra": (149.13, -35.28),
    "Maseru": (27.48, -29.31),
    "Fairbanks": (-147.72, 64.84),
    "Viti Levu": (178.0, -17.8),
    "Chukotka on the date line": (180, 67.5),
    "Wrangel Island on the date line": (180, 71.25),
    "Vostok Station": (106.84, -78.46),
    "Antarctica on the date line": (180, -88),
}
WATER = {
    "North Sea": (3, 55),
    "Red Sea": (38, 20.5),
    "Black Sea": (34, 43),
    "Caspian Sea": (50.5, 42),
    "Lake Michigan": (-87, 43.5),
    "Lake Superior": (-87.3, 47.6),
    "Lake Victoria": (33, -1.2),
    "Indian Ocean beside the Maldives": (70, 3),
    "Bering Sea on the date line": (180, 58),
    "Ross Sea on the date line": (180, -74),
    "Arctic Ocean": (0, 88),
}
WINDOWS = {
    "Low Countries": (2, 50, 8, 54),
    "USA": (-126, 23, -66, 51),
    "Canadian Arctic": (-125, 60, -60, 84),
    "Norway": (3, 57, 32, 72),
    "Pacific": (110, -50, 250, 50),
    "world": (-180, -90, 180, 90),
    "widest": (-540, -120, 720, 120),
}


def area(ring):
    x, y = (ring - ring[0]).T
    return (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2


def winding(land, point):
    """1 on land and 0 on water, if both rules of filling are to be right."""
    return sum(np.sign(area(ring)) * Path(ring).contains_point(point) for ring in land)


def crossings(lines, start, end):
    return sum(Path(line).intersects_path(Path([start, end]), filled=False) for line in lines)


def around(x, y, reach):
    return outlines(x - reach, y - reach, x + reach, y + reach)


@pytest.mark.parametrize("name", [*LAND, *WATER])
def test_known_places_are_on_land_or_water(name):
    x, y = (LAND | WATER)[name]
    for turn, reach in [(0, 0.02), (0, 3), (-360, 1), (360, 25)]:
        assert winding(around(x + turn, y, reach).land, (x + turn, y)) == (name in LAND)


def test_a_narrow_bay_shows_in_its_region():
    land = outlines(-123.3, 37, -121.3, 38.4).land
    assert winding(land, (-122.28, 37.68)) == 0
    assert winding(land, (-122.44, 37.76)) == winding(land, (-122.2, 37.8)) == 1


def test_a_window_wider_than_the_world_repeats_it():
    land = outlines(*WINDOWS["widest"]).land
    for turn in (-360, 0, 360):
        on_land = [(20, 10), (-100, 40), (135, -25), (179, -88), (181, -88)]
        assert [winding(land, (x + turn, y)) for x, y in on_land] == [1] * 5
        assert [winding(land, (x + turn, y)) for x, y in [(-30, 30), (180, 0)]] == [0] * 2


def test_the_world_is_29_percent_land():
    # Equal areas, by the sine of the latitude. The data counts floating ice as sea.
    land = outlines(*WINDOWS["world"]).land
    total = sum(area(np.c_[x, np.sin(np.radians(y))]) for x, y in (ring.T for ring in land))
    assert total / (360 * 2) == pytest.approx(0.29, abs=0.01)


def test_a_window_inland_is_one_ring():
    (ring,), *lines = around(*LAND["Birmingham"], 0.02)
    assert area(ring) == pytest.approx(0.04**2, rel=0.03)
    assert lines == [[], [], []]


@pytest.mark.parametrize("name", ["North Sea", "Caspian Sea", "Lake Michigan"])
def test_a_window_on_water_is_empty(name):
    assert around(*WATER[name], 0.1) == ([], [], [], [])


def test_borders_lie_between_countries():
    europe = outlines(-5, 42, 20, 56)
    paris, berlin, lyon = (2.35, 48.86), (13.40, 52.52), (4.84, 45.76)
    assert crossings(europe.borders, paris, berlin)
    assert not crossings(europe.borders, paris, lyon)
    assert not crossings(europe.coasts, paris, berlin)


def test_provinces_show_in_a_country_but_not_in_the_world():
    usa = outlines(*WINDOWS["USA"])
    denver, cheyenne, pueblo = (-104.99, 39.74), (-104.82, 41.14), (-104.61, 38.25)
    assert crossings(usa.provinces, denver, cheyenne)
    assert not crossings(usa.provinces, denver, pueblo)
    assert not crossings(usa.borders, denver, cheyenne)
    assert outlines(*WINDOWS["world"]).provinces == []


@pytest.mark.parametrize(
    ("latitude", "reach"), [(67.5, 0.5), (71.25, 0.1), (-16.85, 0.02), (-88, 1)]
)
def test_the_date_line_leaves_no_seam(latitude, reach):
    land, *lines = around(180, latitude, reach)
    assert len(land) == 1
    assert lines == [[], [], []]


@pytest.mark.parametrize("name", WINDOWS)
def test_outlines_are_small_and_keep_to_the_window(name):
    west, south, east, north = WINDOWS[name]
    found = outlines(west, south, east, north)
    as_lists = [[line.round(4).tolist() for line in layer] for layer in found]
    assert len(json.dumps(as_lists, separators=(",", ":"))) < 150_000
    assert all((ring[0] == ring[-1]).all() for ring in found.land)
    points = np.concatenate([line for layer in found for line in layer])
    shares = (points - (west, south)) / (east - west, north - south)
    assert -0.01 < shares.min() < 0 and 1 < shares.max() < 1.01


def test_fewer_pixels_take_fewer_points():
    few, many = (sum(map(len, outlines(126, 29, 148, 46, n).coasts)) for n in (200, 2000))
    assert 0 < 4 * few < many


@given(
    st.sampled_from([(5, 53), (24, 38), (-84, 45), (180, 66), (180, -17), (180, -84), (122, 11)]),
    st.sampled_from([-360, 0, 360]),
    st.tuples(*[st.floats(-3, 3)] * 2),
    st.tuples(*[st.floats(0.01, 2)] * 4),
)
def test_a_window_agrees_with_a_bigger_one(coast, turn, offset, reaches):
    x, y = np.add(coast, offset)
    big = around(x, y, 4)
    near = Path.circle((x, y), 0.03)
    assume(not any(Path(line).intersects_path(near) for line in big.coasts))
    left, down, right, up = reaches
    small = outlines(x + turn - left, y - down, x + turn + right, y + up)
    assert winding(small.land, (x + turn, y)) == winding(big.land, (x, y))
    assert winding(big.land, (x, y)) in (0, 1)


@pytest.mark.parametrize(
    "window",
    [(10, 0, 10, 5), (170, 0, -170, 5), (0, 5, 10, 0), (0, math.nan, 10, 5), (0, 0, 10, 5, 0)],
)
def test_an_impossible_window_is_refused(window):
    with pytest.raises(InputError, match="cannot draw a map"):
        outlines(*window)


def test_the_data_is_small_and_is_installed():
    assert DATA.stat().st_size < 1_000_000
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    patterns = project["tool"]["setuptools"]["package-data"]["*"]
    assert any(fnmatch(DATA.name, pattern) for pattern in patterns)
