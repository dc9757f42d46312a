"""The flags for codes, resolution and small modes."""

import json
import re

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


def test_times_of_day_wrap_at_midnight(tmp_path, capsys):
    minutes = np.random.default_rng(0).normal(0, 90, 400).astype(int) % 1440
    (path := tmp_path / "t.csv").write_text(
        "at\n" + "".join(f"{m // 60:02}:{m % 60:02}:00\n" for m in minutes)
    )
    main(["analyze", str(path), "--period", "24:00:00"])
    assert re.search(
        r"mode 1 at (23:[45]|00:[01])\d:\d\d \(23:.* to 00:.*100", capsys.readouterr().out
    )


def test_both_commands_take_a_column_of_clusters(tmp_path, capsys):
    rows = (f"{i // 20},{np.sin(i // 20) + np.cos(i) / 100:.4f}\n" for i in range(240))
    (path := tmp_path / "p.csv").write_text("subject,score\n" + "".join(rows))
    main(["analyze", str(path), "--clusters", "subject", "--json"])
    result = json.loads(capsys.readouterr().out)
    assert (result["n_modes"], result["settings"]["clusters"]) == (1, 12)
    main(["screen", str(path), "--clusters", "subject"])
    assert "in 12 clusters" in capsys.readouterr().out
