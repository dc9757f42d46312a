import pytest

from workflow.harness.common.errors import PipelineError
from workflow.harness.inputs.cases import load_cases, load_named
from workflow.harness.solving.batches import batches, case_key, remembered
from workflow.harness.tables.building import _with_parameters
from workflow.harness.tables.model import Table
from workflow.harness.tables.writer import to_csv

PAIR = """\
title: $gap apart, for US$ 5
n: $n
grid: {gap: [-1, 1/2], n: [10, 20]}
components:
  - {distribution: normal, mean: 0, sd: 1}
  - {distribution: normal, mean: $gap, sd: 1}
"""


def load(folder, text):
    (folder / "pair.yaml").write_text(text)
    return load_cases(folder)


def test_a_grid_has_one_case_for_each_combination(tmp_path):
    cases = load(tmp_path, PAIR)
    assert [(name, c.n, c.components[1].parameters["mean"]) for name, c in cases.items()] == [
        ("pair_gap--1_n-10", 10, -1),
        ("pair_gap--1_n-20", 20, -1),
        ("pair_gap-1_2_n-10", 10, 0.5),
        ("pair_gap-1_2_n-20", 20, 0.5),
    ]
    last = cases["pair_gap-1_2_n-20"]
    assert last.title == "1/2 apart, for US$ 5 (n = 20)"
    assert load_named({last.name: str(last.path)}) == [last]


def test_the_parameters_are_the_last_columns_and_replace_none(tmp_path):
    cases = list(load(tmp_path, PAIR).values())
    table = Table("", {"case": "", "n": "d"}, [{"case": cases[1].name, "n": 7}, {"case": "other"}])
    assert to_csv(_with_parameters(table, cases)).splitlines() == [
        *["case,n,gap,grid_n", "pair_gap--1_n-20,7,-1,20", "other,,,"]
    ]


def test_a_population_goes_by_its_name_or_an_alias(tmp_path):
    cases = load(tmp_path, "n: 50\npopulation: $p\ngrid: {p: [claw, marron_wand_10]}")
    claw, alias = cases.values()
    assert claw.components == alias.components
    assert [c.parameters["mean"] for c in claw.components] == [0, -1, -0.5, 0, 0.5, 1]
    assert claw.title == "Claw (p = claw)"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PAIR.replace("n: $n", "n: 10"), r"grid: n is not used; write \$n"),
        (PAIR.replace("mean: 0", "mean: $gpa"), r"\$gpa is not in the grid, of gap, n"),
        (PAIR.replace("[10, 20]", "[10, 2]"), "with gap = -1, n = 2: n: 2 is less than"),
        (PAIR.replace("[10, 20]", "[]"), "grid.n: "),
        (PAIR.replace("[10, 20]", "10"), "grid.n: got '10'; allowed: a list"),
        (PAIR.replace("[-1, 1/2]", "[1/2, 1_2]"), "would both be named pair_gap-1_2_n-10"),
        (PAIR.replace("[10, 20]", str(list(range(10, 5011)))), "gives 10,002 cases"),
        (
            "n: 50\npopulation: clam",
            "population: no population is called 'clam'; did you mean claw",
        ),
        ("population: claw", "missing key 'n'"),
        (PAIR + "population: claw", "population takes the place of components"),
    ],
    ids=lambda value: value[:30],
)
def test_a_bad_grid_or_population_is_explained(tmp_path, text, message):
    with pytest.raises(PipelineError, match=f"pair.yaml.*{message}"):
        load(tmp_path, text)


def test_every_case_is_in_one_batch(cases):
    for most, count in [(1, 1), (2, 2), (1000, 4)]:
        shared = batches(cases, most)
        assert len(shared) == count
        assert sorted(name for names in shared.values() for name in names) == sorted(cases)


def test_a_case_is_computed_again_for_any_change_but_one_of_words(tmp_path):
    def key(text, seeds=(1,), context="code"):
        return case_key(next(iter(load(tmp_path, text).values())), seeds, context)

    cited = "published: {values: [{quantity: dip, value: 0.1, source: A}]}"
    assert key(PAIR) == key(PAIR.replace("apart", "away")) == key(PAIR.replace("20]", "20, 30]"))
    changed = key(PAIR.replace("sd: 1", "sd: 2")), key(PAIR + cited), key(PAIR, [2])
    assert len({key(PAIR), key(PAIR, context="new"), *changed}) == 5


def test_a_kept_result_serves_only_its_key_and_only_if_whole(tmp_path):
    path, count = tmp_path / "a.json", iter(range(9))
    found = [remembered(path, key, lambda: {"i": next(count)})["i"] for key in "aab"]
    path.write_text(path.read_text()[:9])
    assert [*found, remembered(path, "b", lambda: {"i": next(count)})["i"]] == [0, 0, 1, 2]
