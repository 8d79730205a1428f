"""A list of octave bands is one row of cells, which takes a pasted row or column."""

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

LEVELS = ["60", "55", "50", "45", "40", "35", "30", "25"]
BANDS = ["63", "125", "250", "500", "1k", "2 kHz", "4000 Hz", "8,000"]


def test_bands_are_pasted_into_their_places(desk):
    cells = desk.open("sound-rating").page.locator(".bands input")

    def pasted(text, at=0):
        desk.paste(cells.nth(at), text)
        return cells.evaluate_all("all => all.map(one => one.value)")

    column = "\r\n".join(f"{band}\t{level}" for band, level in zip(BANDS, LEVELS, strict=True))
    headed = "Band\t31.5\t" + "\t".join(BANDS) + "\tdBA\nLp\t70\t" + "\t".join(LEVELS) + "\t47\n"
    for text in (column, headed, *(between.join(LEVELS) for between in ("\t", "\n", " ", ", ", ","))):
        assert pasted("\t".join("1" * 8)) == ["1"] * 8
        assert pasted(text, at=3) == LEVELS, text
    # The RC is the mean of the bands at 500 Hz, 1 kHz and 2 kHz.
    assert desk.number("rc") == 40

    assert pasted("\t".join(["70", *LEVELS])) == LEVELS
    expect(desk.page.locator(".bands")).to_contain_text("Nothing was pasted: there are 9 values")

    # From a PDF: commas that are decimal, thousands with a space, and rows that do not line up.
    assert pasted("55,5 50,2 45,1 40,0") == ["55,5", "50,2", "45,1", "40,0", "", "", "", ""]
    assert pasted("Hz 63 125 250 500 1 000 2 000 4 000 8 000\n" + " ".join(LEVELS)) == LEVELS
    for text, said in [
        ("Hz 63 125 250 500 1k 2k 4k 8k A\n1 2 3 4 5 6 7 8 9", "8 bands stand over 9 values"),
        ("50\t63\t80\t100\t125\n1\t2\t3\t4\t5", "third-octave"),
        ("\t".join(["LpA", *LEVELS]), "seem to be A-weighted"),
    ]:
        assert pasted(text) == LEVELS
        expect(desk.page.locator(".bands")).to_contain_text(said)

    assert pasted("125\t250\t500\n55,5\t50\t45") == ["", "55,5", "50", "45", "", "", "", ""]
    expect(desk.notes("levels")).to_have_text("Fill in every band of Levels.")
    cells.nth(2).fill("loud")
    expect(desk.notes("levels")).to_contain_text("Levels, 250 Hz is 'loud'")
    expect(cells.nth(2)).to_have_attribute("aria-invalid", "true")

    # The single bands are for tables and links, and are no second way to fill the form.
    expect(desk.page.locator(".inputs .picker")).to_have_count(0)
    bands = (63, 125, 250, 500, 1000, 2000, 4000, 8000)
    assert desk.open("sound-rating?" + "&".join(f"levels_{band}=35" for band in bands)).number("rc") == 35
    expect(cells.last).to_have_value("35")
