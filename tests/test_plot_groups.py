import io

import numpy as np
import pytest
from matplotlib.figure import Figure

from critband import analyze, plot
from critband.plot.ridges import figure_size


def pair(low, high):
    return np.random.default_rng(0).normal([low, high], 1, (100, 2)).ravel()


def drawn(results, **options):
    ax = Figure(figure_size(len(results)), layout="constrained").add_subplot()
    assert plot.groups(results, ax=ax, **options) is ax
    ax.figure.savefig(io.BytesIO(), format="png", dpi=100)
    return ax


def marks(ax, kind):
    """The places of that kind of mark, by row."""
    found = {}
    for line in ax.lines:
        if line.get_label() == f"_{kind}":
            row = round(min(line.get_ydata()) - 0.01)
            found.setdefault(row, []).extend(np.unique(line.get_xdata()).tolist())
    return found


def test_each_row_has_its_own_modes_cut_and_count():
    ax = drawn({"two": analyze(pair(0, 8)), "one": analyze(np.append(pair(20, 20), 1e6))})
    assert [label.get_text() for label in ax.get_yticklabels()] == ["two", "one"]
    assert marks(ax, "mode") == {0: pytest.approx([0, 8], abs=0.6), 1: pytest.approx([20], abs=0.6)}
    assert marks(ax, "cut") == {0: pytest.approx([4], abs=1)}
    low, high = marks(ax, "its interval")[0]
    assert 0 < low < 4 < high < 8
    assert [text.get_text() for text in ax.texts] == [
        "2 modes\nn = 200",
        "no second mode shown\nn = 201, 1 off the axis",
    ]
    assert -6 < ax.get_xlim()[0] < -2 < 22 < ax.get_xlim()[1] < 26


def test_a_transform_sets_the_axis_and_places_stay_in_the_units_of_the_data():
    ax = drawn({"a": analyze(np.exp(pair(0, 8)), transform="log")}, xlabel="ms")
    assert (ax.get_xscale(), ax.get_xlabel()) == ("log", "ms (log scale)")
    assert np.log(marks(ax, "mode")[0]) == pytest.approx([0, 8], abs=0.6)


def test_bars_spikes_and_constants_are_drawn():
    counts, zeros = np.round(pair(3, 9)), np.append(np.zeros(80), pair(9, 9))
    ax = drawn({"counts": analyze(counts), "zeros": analyze(zeros), "same": analyze([30, 30])})
    assert marks(ax, "spike") == {1: [0], 2: [30]}
    assert marks(ax, "mode")[0] == pytest.approx([3, 9], abs=0.6)
    assert ax.get_xlim()[1] > 30
    assert marks(drawn({"same": analyze([0, 0])}), "mode") == {0: [0]}


def test_many_long_names_stay_text_distinct_and_apart():
    result = analyze(pair(0, 8))
    names = [rf"$\frac{{$ {'a long name ' * 9}{i}" for i in range(20)]
    ax = drawn(dict.fromkeys(names, result), xlabel=r"$\frac{$")
    labels = ax.get_yticklabels()
    assert len({label.get_text() for label in labels}) == 20
    boxes = [text.get_window_extent() for text in (*labels, *ax.texts)]
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert all(0 <= box.x0 < box.x1 <= ax.figure.bbox.x1 for box in boxes)


def test_what_cannot_share_an_axis_is_refused():
    x = pair(5, 13)
    for results, cause in [
        ({}, "at least one group"),
        ({"a": x}, "'a' has a ndarray"),
        ({"a": analyze(x), "b": analyze(x, transform="log")}, "one transform.*log, none"),
    ]:
        with pytest.raises(ValueError, match=cause):
            plot.groups(results)
