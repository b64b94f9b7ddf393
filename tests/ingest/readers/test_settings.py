"""What firmcap.toml says of a file, and the lines that a refusal offers for it."""

import pytest

from firmcap.pipeline.core.errors import FirmcapError
from tests.ingest.readers.kit import put, refusal, utc, workbook

POWER = "DateTime,RealPower\n1/6/2024 12:30,400\n1/6/2024 12:15,200\n"


def offered(message):
    return message[message.index("    [[inputs.files]]") :]


def test_the_offered_lines_read_a_file_that_says_nothing_of_itself(study):
    put(study, "meter", "roof [1].csv", POWER)
    study.settings(offered(refusal(study, "meter")).replace('"?"', '"kW"'))
    assert study.table("meter").select("resource_id", "interval_start", "mwh", "interval_minutes").rows() == [
        ("roof [1]", utc(2024, 1, 6, 20, 30), 0.1, 15),
        ("roof [1]", utc(2024, 1, 6, 20, 15), 0.05, 15),
    ]


@pytest.mark.parametrize(
    ("setting", "start", "mwh"),
    [
        ('unit = "kWh"', (1, 6, 20, 30), 0.4),
        ('unit = "MW"', (1, 6, 20, 30), 100),
        ('stamps = "end"', (1, 6, 20, 15), 400),
        ('time_zone = "UTC"', (1, 6, 12, 30), 400),
        ("day_first = true", (6, 1, 19, 30), 400),
    ],
)
def test_a_setting_changes_the_table_of_a_file_that_was_read_before(study, setting, start, mwh):
    put(study, "meter", "pv/a.csv", POWER)
    common = """
        [[inputs.files]]
        path = "meter/pv"
        columns = { interval_start = "datetime", mwh = "Real Power" }
        resource_id = "PV"
    """
    assert study.settings(common).table("meter")["mwh"][0] == 400
    study.settings(f'{common}\n[[inputs.files]]\npath = "inputs/meter/*.csv"\n{setting}')
    assert study.table("meter").select("interval_start", "mwh").row(0) == (utc(2024, *start), mwh)


def test_energy_becomes_mean_power_in_a_feed_of_mw(study):
    study.feed("lse_load", "lse,interval_start,load_mw\nX,2024-06-01 00:00,500\nX,2024-06-01 00:15,250")
    study.settings('[[inputs.files]]\npath = "lse_load/*"\nunit = "kWh"')
    assert study.table("lse_load")["load_mw"].to_list() == [2, 1]


def test_a_mark_that_could_be_either_is_not_guessed(study):
    study.feed("resources", "resource_id;fuel;pmax_mw\nA;gas;1,234\nB;gas;20")
    message = refusal(study, "resources")
    assert "'1,234' could have a decimal mark or a thousands mark" in message
    assert study.settings(offered(message)).table("resources")["pmax_mw"].to_list() == [1.234, 20]


@pytest.mark.parametrize(("other", "value"), [("20,5", 1.234), ("20.5", 1234)])
def test_another_value_settles_the_mark(study, other, value):
    study.feed("resources", f"resource_id;fuel;pmax_mw\nA;gas;1,234\nB;gas;{other}")
    assert study.table("resources")["pmax_mw"].to_list() == [value, 20.5]


def test_every_sheet_with_the_table_is_read_unless_one_is_named(study):
    sheets = {name: [["service_area", "distribution_loss_rate"], [name, "6%"]] for name in ("North", "South")}
    put(study, "loss_factors", "a.xlsx", workbook(**sheets))
    assert study.table("loss_factors").select("distribution_loss_rate", "source_file").rows() == [
        (0.06, "inputs/loss_factors/a.xlsx"),
        (0.06, "inputs/loss_factors/a.xlsx[South]"),
    ]
    study.settings('[[inputs.files]]\npath = "*"\nsheet = "South"')
    assert study.table("loss_factors")["service_area"].to_list() == ["South"]


@pytest.mark.parametrize(
    ("setting", "said"),
    [
        ('columns = { mhw = "RealPower" }', "Did you mean mwh?"),
        ('time_zone = "Pacific"', "should name a zone"),
        ('timezone = "UTC"', "Did you mean time_zone?"),
    ],
)
def test_a_wrong_setting_is_named(study, setting, said):
    put(study, "meter", "a.csv", POWER)
    with pytest.raises(FirmcapError) as caught:
        study.settings(f'[[inputs.files]]\npath = "meter"\n{setting}').table("meter")
    assert said in str(caught.value)


@pytest.mark.parametrize(("feed", "value", "expected"), [("meter", "mwh", 0.1), ("lse_load", "load_mw", 1.6)])
def test_one_row_is_not_converted_on_a_guess_of_its_length(study, feed, value, expected):
    study.feed(feed, f"resource_id,lse,interval_start,{value}\nA,X,2024-06-01 00:00,400")
    unit = "kW" if feed == "meter" else "kWh"
    entry = f'[[inputs.files]]\npath = "*"\nunit = "{unit}"\n'
    assert "too few rows" in refusal(study.settings(entry), feed)
    assert study.settings(entry + "values.interval_minutes = 15").table(feed)[value].to_list() == [expected]


def test_settings_for_one_file_leave_the_checks_of_the_others_alone(study):
    study.feed("reserves", "interval_start,reg_up_mw,spin_mw,non_spin_mw\n6/1/24,1,1,1\n6/1/24,2,1,1", "a.csv")
    study.feed("reserves", "interval_end,reg_up_mw,spin_mw,non_spin_mw\n6/2/24,1,1,1\n6/2/24 1:00,1,1,1", "b.csv")
    assert "a.csv, line 2 and line 3" in refusal(study, "reserves")
