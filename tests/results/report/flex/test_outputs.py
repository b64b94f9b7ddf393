"""The workbook and the report."""

import openpyxl
import pytest

from firmcap.pipeline.results.outputs.finish import finish_product
from tests.kit import Study
from tests.methods.flex.world import LSE_LOAD, actuals, changed, lse_load, system, with_lses

pytestmark = pytest.mark.xdist_group("flex-outputs")


def finish(study):
    with study.build() as build:
        finished = finish_product(build, "flex")
    folder = study.layout.outputs(2026)
    return finished, openpyxl.load_workbook(folder / "flex.xlsx"), (folder / "report.html").read_text("utf-8")


def column(sheet, label):
    header, *rows = sheet.values
    return [row[header.index(label)] for row in rows]


@pytest.fixture(scope="module")
def worked(tmp_path_factory):
    return finish(with_lses(system(Study(tmp_path_factory.mktemp("worked")))))


def test_the_workbook_has_the_need_and_a_sheet_for_each_lra(worked):
    _, book, page = worked
    assert book.sheetnames == [
        "System need", "Category shares", "Must-offer window", "State", "Water", "LSEs", "About",
    ]  # fmt: skip
    assert column(book["System need"], "Need, MW") == [16_550]
    assert column(book["State"], "Allocation, MW") == [19_435]
    assert (column(book["Water"], "Contribution, MW"), column(book["Water"], "Allocation, MW")) == ([-2_885], [0])
    for words in (
        "is 16,550 MW in January",
        "by as much as 2,885 MW",
        "+15,400 MW",
        "The contribution of Water is negative",
    ):
        assert words in page


def test_the_workbooks_categories_can_be_worked_out_from_its_own_cells(worked):
    _, book, _ = worked
    [share] = column(book["Category shares"], "Base")
    assert share == pytest.approx(2_000 / 15_400, abs=1e-8)
    assert column(book["System need"], "Base, MW") == [round(share * 16_550, 2)]
    assert column(book["State"], "Base, MW") == [round(share * 19_435, 2)]
    assert column(book["System need"], "Year") == [2026]


def test_a_spike_of_half_a_mw_is_rounded_alike_in_the_table_and_the_warning(study):
    finished, _, page = finish(system(study, changed(actuals(), "load_mw", 5_892.5, "2024-01-10 12:00")))
    assert any("(5,893 MW against 22,000)" in w for w in finished.warnings)
    assert "5,892" not in page


def test_any_name_of_an_lra_gets_a_sheet_and_stays_text(study):
    long = "The Metropolitan Water District of "
    lras = ["=1+1", "<script>x</script>", "about", long + "North", long + "South", "'a/b?'"]
    shapes = dict(zip("ABCDEF", [*LSE_LOAD.values(), *[{0: 0}] * 3], strict=True))
    rows = [f"{lse},{lra},{share}" for lse, lra, share in zip(shapes, lras, (1, 0, 0, 0, 0, 0), strict=True)]
    _, book, page = finish(with_lses(system(study), lse_load(shapes), "\n".join(["lse,lra,peak_share", *rows])))
    cells = [book[name]["B2"] for name in book.sheetnames[3:-2]]
    assert sorted(cell.value for cell in cells) == sorted(lras)
    assert {cell.data_type for cell in cells} == {"s"}
    assert "<script>x" not in page


@pytest.mark.parametrize(
    ("feeds", "absent"), [({}, "lses or lse_load"), ({"lses": "lse,lra,peak_share\nA,X,1"}, "lse_load")]
)
def test_without_the_lse_feeds_the_need_is_built_and_the_reason_given(study, feeds, absent):
    for feed, rows in feeds.items():
        study.feed(feed, rows)
    finished, book, page = finish(system(study))
    names = {path.name for path in finished.files}
    assert "flex_need.csv" in names
    assert "flex_allocations.csv" not in names
    assert column(book["System need"], "Need, MW") == [16_550]
    assert f"no files for {absent}." in page
    assert any("no allocation" in w and f"no files for {absent}." in w for w in finished.warnings)
