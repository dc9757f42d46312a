"""The flags for codes, resolution and small modes."""

import json

import numpy as np
import pytest

from critband.cli import main

RNG = np.random.default_rng(0)
X = np.r_[RNG.normal([20, 30, 90], 1, (100, 3)).ravel().round(1), [-999] * 10, [-99] * 10]


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "x.txt").write_text("".join(f"{value}\n" for value in X))
    return str(path)


@pytest.mark.parametrize(
    ("flags", "modes"),
    [
        ([], 5),
        (["--exclude", "-999"], 4),
        (["--exclude", "-999", "--exclude", "-99"], 3),
        (["--exclude=-999,-99", "--resolution", "15"], 2),
        (["--min-share", "0.1"], 3),
    ],
)
def test_the_flags_reach_the_count(file, capsys, flags, modes):
    main(["analyze", file, "--json", *flags])
    assert json.loads(capsys.readouterr().out)["n_modes"] == modes


def test_the_note_spells_the_way_out_as_a_flag(file, capsys):
    main(["analyze", file])
    assert "--exclude=-999,-99" in capsys.readouterr().out


def test_screen_leaves_codes_out(file, capsys):
    main(["screen", file, "--exclude=-999,-99"])
    assert "20 values equal to -999 or -99 left out" in capsys.readouterr().out
