import pytest

from firmcap.pipeline.core.errors import FirmcapError
from firmcap.pipeline.core.rules.layers import built_in
from firmcap.pipeline.core.rules.resolve import project_rules


def test_flags_win_over_the_file_and_the_file_over_what_it_extends(study):
    (study.folder / "base.toml").write_text('extends = "public-estimate"\n[ucap]\nlag_years = 3\nhydro_years = 4')
    study.settings('extends = "base.toml"\n[ucap]\nhydro_years = 5\nassessment_share = 0.1')
    rules = project_rules(study.layout, 2026, ["ucap.assessment_share=0.15"])
    keys = ("assessment_share", "hydro_years", "lag_years", "hydro", "weights")
    assert [rules[f"ucap.{key}"] for key in keys] == [0.15, 5, 3, "outages", [0.45, 0.35, 0.2]]


def test_a_dated_rule_holds_from_its_year_on(study):
    study.settings("[from.2027.ucap]\nassessment_share = 0.1")
    shares = [project_rules(study.layout, year)["ucap.assessment_share"] for year in (2026, 2027, 2028)]
    assert shares == [0.2, 0.1, 0.1]


@pytest.mark.parametrize("name", built_in())
def test_every_value_of_a_built_in_set_is_cited(study, name):
    rules = project_rules(study.settings(f'extends = "{name}"').layout, 2026)
    assert rules.citations
    assert not [key for key, text in rules.citations.items() if text.startswith("set by")]


@pytest.mark.parametrize(
    ("toml", "message"),
    [
        ("[ucap]\nassesment_share = 0.1", r"ucap\.assesment_share is not a known key.*ucap\.assessment_share"),
        ("assessment_share = 0.1", r"Did you mean ucap\.assessment_share"),
        ("[ucap]\nassessment_share = 20", r"ucap\.assessment_share = 20 is not allowed"),
        ('[ucap]\nexcluded_natures = ["PLANT_TRUBLE"]', "Did you mean PLANT_TROUBLE"),
        ("[from.2030.ucap]\nlag = 1", r"ucap\.lag is not a known key"),
        ("[coverage]\noutages = [[2024-02-01, 2024-01-01]]", "starts on 2024-02-01, after its end"),
        ('extends = "public-estimat"', "Did you mean public-estimate"),
        ('extends = "firmcap.toml"', "in a circle"),
        ("[ucap", "not valid TOML.*line 1|not valid TOML.*end of document"),
    ],
)
def test_a_mistake_in_the_settings_is_named(study, toml, message):
    with pytest.raises(FirmcapError, match=message):
        project_rules(study.settings(toml).layout, 2026)


def test_a_flag_cannot_choose_the_rule_set(study):
    with pytest.raises(FirmcapError, match=r"Choose the rule set in firmcap\.toml"):
        study.build(2026, "extends=cpuc-qc-2010")


def test_a_flag_with_a_source_is_still_known_as_a_flag(study):
    rules = project_rules(study.layout, 2026, ['ucap.assessment_share={value=0.15, source="Our comments"}'])
    assert rules.citations["ucap.assessment_share"] == "set by --set: Our comments"
