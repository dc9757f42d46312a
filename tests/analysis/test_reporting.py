"""What goes into a paper or a notebook."""

from dataclasses import replace

import lxml.html
import numpy as np

import critband
from critband import analyze

X = np.random.default_rng(0).lognormal([0, 3], 0.4, (150, 2)).ravel()


def test_the_settings_give_the_result_again():
    result = analyze(X, transform="log", alpha=0.01, random_state=7, exclude=[-9], min_share=0.1)
    record = result.to_dict()
    assert record["version"] == critband.__version__
    assert analyze(X, **record["settings"]) == result
    for words in ("valley test", critband.__version__, "1%", "1,999 resamples", "seed 7", "'log'"):
        assert words in result.methods


def test_a_generator_is_no_seed():
    assert "no recorded seed" in analyze(X, random_state=np.random.default_rng(0)).methods


def test_a_notebook_shows_a_table_and_the_picture_and_keeps_text_as_text():
    unit = "<script>$x$</script>"
    page = lxml.html.fromstring(replace(analyze(X), unit=unit, notes=("<b>&",))._repr_html_())
    names = [row[0].text_content() for row in page.iter("tr")]
    assert names == ["", "mode 1", "cut", "mode 2"]
    assert page.find(".//img").get("src").startswith("data:image/png;base64,")
    assert not page.xpath("//script | //b")
    assert unit in page.text_content()
