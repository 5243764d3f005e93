"""The panel that fits a network to a log."""

import re

import numpy as np
import pandas as pd
import pytest

import thermolab as tl
from tests.engines.fitting.test_logs import SAMPLES
from thermolab.files.cases import parse_case

from .probing import html, plotted, shake, upload

SAMPLE = pd.read_csv(SAMPLES / "fit_heater_column.csv", index_col=0, parse_dates=True)  # 50 W/K, 20 h
INSIDE, OUTSIDE, POWER = (SAMPLE[name] for name in SAMPLE)


@pytest.fixture
def panel():
    panel = tl.explore(tl.examples.log())
    yield panel
    panel.close()


def send(panel, columns, name="mine.csv", **form):
    upload(panel.controls["upload"], name, pd.DataFrame(columns).to_csv(**form).encode())


def headlines(panel):
    return dict(
        re.findall(r"<div>([^<]*)<b>([^<]*)</b>", panel._frame.headlines.value.replace("&#x27;", "'"))
    )


def test_the_example_is_matched_by_hand_and_then_fitted(panel):
    assert "Simulated" in html(panel) and panel.result is None
    assert headlines(panel)["Fitted heat loss"] == "press Fit"
    panel.restore({"U": 50, "C": 2000, "aperture": 0.75})
    log, air = tl.examples.log(), [tl.examples.log()["Indoors"].iloc[0]]
    for _, outdoors, heater, sun in log.to_numpy()[:-1]:
        air.append(air[-1] + 600 / 7.2e6 * (50 * (outdoors - air[-1]) + heater + 0.75 * sun))
    assert dict(plotted(panel))["By hand"]["y"] == pytest.approx(air, abs=0.06)
    assert float(headlines(panel)["Your miss, rms"][:-2]) == pytest.approx(
        np.sqrt(np.mean((log["Indoors"] - air) ** 2)), abs=0.02
    )

    panel.controls["fit"].value = True
    assert headlines(panel)["Fitted heat loss"] == "42.8 W/K (18.3 to 99.8)"
    panel.controls["stores"].value = "Two stores"
    assert headlines(panel)["Fitted heat loss"] == "48.8 W/K (44.7 to 53.2)"
    assert panel.model == panel.result.network
    panel.view = "Intervals"
    assert all(part in html(panel) for part in ("0.311 to 1.13", "come in runs")) and "vary" not in html(
        panel
    )


@pytest.mark.parametrize(
    ("columns", "sentences"),
    [
        (
            {"Heater (kW)": POWER / 1000, "Out (°F)": OUTSIDE * 1.8 + 32, "In (°F)": INSIDE * 1.8 + 32},
            ["from °F", "from kW"],
        ),
        (
            {"T1": OUTSIDE * 1.8 + 32, "T2": INSIDE * 1.8 + 32, "power": POWER / 999.9},
            ["read as °F", "read as kW"],
        ),
        (
            {
                "RH (%)": 60 - INSIDE,
                "Setpoint": 30 + 0 * INSIDE,
                "T_ext": OUTSIDE,
                "T_int": INSIDE,
                "P": POWER,
            },
            [],
        ),
        (
            {
                "Innen": INSIDE,
                "Außen (°F)": OUTSIDE * 1.8 + 32,
                "Leistung": POWER,
                "Energy (kWh)": POWER.cumsum(),
            },
            ["from °F"],
        ),
    ],
)
def test_an_upload_in_any_order_and_units_gives_the_heat_loss(panel, columns, sentences):
    send(panel, columns)
    assert "Read mine.csv: indoors" in html(panel)
    panel.controls["fit"].value = True
    assert panel.result.heat_loss.value == pytest.approx(50, abs=0.2)
    assert all(sentence in panel._frame.caution.value for sentence in sentences)
    panel.reset()
    assert panel.settings["indoors"] == "Indoors" and panel.message == ""


def test_a_guessed_unit_can_be_overruled_and_sliders_suit_a_shoebox(panel):
    send(panel, {"Inside": INSIDE, "Outside": OUTSIDE, "Power": POWER / 100})
    panel.restore({"watts": "W", "fit": True})
    assert panel.result.heat_loss.value == pytest.approx(0.5, rel=0.01)
    low, high = panel.controls["U"].ends
    assert low < 0.5 < high < 50


def test_without_a_heater_there_is_only_a_time_constant(panel):
    upload(panel.controls["upload"], "a.csv", (SAMPLES / "fit_steady_gain.csv").read_bytes())
    panel.controls["fit"].value = True
    assert headlines(panel)["Fitted heat loss"] == "needs a heater"
    assert float(headlines(panel)["Fitted time constant"].split()[0]) == pytest.approx(4, rel=0.1)
    panel.view = "Intervals"
    assert all(part in html(panel) for part in ("only a time constant", "lie on one side", "unknown"))


@pytest.mark.parametrize(
    ("choice", "sentence"),
    [
        ({"outdoors": "Indoors"}, "chosen for both indoors and outdoors"),
        ({"heater": "(none)", "indoors": "Heater"}, "in W, but the column for indoors must be a temperature"),
        ({"sun": "(none)", "heater": "Sun"}, "in W/m², but the column for heater must be a power"),
    ],
)
def test_a_bad_column_gives_a_sentence_and_no_number(panel, choice, sentence):
    panel.restore(choice)
    assert sentence in panel.message
    assert set(headlines(panel).values()) == {"–"}


def test_swapped_columns_a_switch_and_a_lone_column_are_told(panel):
    panel.restore({"indoors": "Outdoors", "outdoors": "Indoors"})
    assert "swapped" in html(panel)
    send(panel, {"Inside": INSIDE, "Outside": OUTSIDE, "Heater": POWER // 1000})
    assert panel.settings["heater"] == "(none)"
    panel.controls["heater"].value = "Heater"
    assert "like a switch" in panel.message
    send(panel, {"Inside": INSIDE, "RH (%)": 60 - INSIDE})
    assert "both indoors and outdoors" in panel.message
    upload(panel.controls["upload"], "a.csv", b"\x00\x01")
    assert panel.message.startswith("a.csv")


def test_a_question_is_asked_and_the_python_keeps_its_answer(panel, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    brief = SAMPLE.set_axis(pd.date_range("2023-02-01", periods=96, freq="10min"))
    brief.to_csv("it's.csv", date_format="%d/%m/%Y %H:%M")
    upload(panel.controls["upload"], "it's.csv", (tmp_path / "it's.csv").read_bytes())
    assert "whether the day comes first" in panel.message
    panel.controls["question"].children[0].value = "Day first"
    panel.restore({"U": 33, "fit": True})
    exec(panel._python(), names := {})
    assert names["log"].index[0].month == 2
    assert headlines(names["panel"]) == headlines(panel)


def test_a_case_is_the_network_alone(panel):
    panel._frame.files_button.value = True
    case = parse_case(panel._files.case_file(), "a.toml")
    assert (case.model, case.view) == (panel.model, None)
    assert panel._files.upload.layout.display == "none"
    assert b"By hand" in panel._files.curves_file()


def test_names_stay_text(panel):
    name = "<img src=x>$\\bad{"
    send(panel, {f"{name} inside": INSIDE * 1.8 + 32, "outside": OUTSIDE * 1.8 + 32}, name=f"{name}.csv")
    for view in panel._views:
        panel.view = view
        assert "&lt;img" in html(panel) and "<img src=x" not in html(panel)
    assert panel._picture().startswith(b"\x89PNG")


def test_small_panels_and_any_setting():
    log = tl.read_log(SAMPLES / "fit_heater_column.csv")
    small = tl.explore(
        log,
        controls=["U"],
        view="Intervals",
        headlines=["your_heat_loss", "mean_miss", "your_time_constant"],
        settings={"U": 40, "C": 800},
    )
    assert [headlines(small)[name] for name in ("Your heat loss", "Your time constant")] == [
        "40.0 W/K",
        "20.0 h",
    ]
    assert small._picture().startswith(b"\x89PNG")
    shake(tl.explore(log), moves=20)


def test_explore_tells_a_log_from_weather():
    week = tl.examples.weather().week(1, 8)
    for frame in week.to_dataframe(), OUTSIDE.to_frame():
        assert isinstance(tl.explore(frame).model, tl.Weather)
    assert tl.explore(SAMPLE).settings["heater"] == "Heater (W)"
    with pytest.raises(tl.InputError, match="which column"):
        tl.explore(pd.DataFrame({"Roof (°C)": OUTSIDE, "Mast (°C)": OUTSIDE + 1}))
    two = [tl.read_log(SAMPLES / f"fit_clock_{name}.csv") for name in ("indoor_utc", "outdoor_local")]
    joined = tl.explore(tl.read_log(pd.concat(two, axis=1)))
    assert joined.settings["outdoors"] == "Outside (°C)" and len(joined._scene.curve) == 96
    with pytest.raises(tl.InputError, match="for a log has no option 'stores'"):
        tl.explore(SAMPLE, stores=2)
