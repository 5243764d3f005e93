import os
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import thermolab as tl
from tests.every_model import every_example, example
from thermolab.engines.model import Model
from thermolab.files.cases import Case, case_text, parse_case
from thermolab.files.cases.case import model_types

ROOM = tl.examples.room()
TEXT = case_text(Case(ROOM))


def round_trip(model):
    return parse_case(case_text(Case(model)).encode(), "case.toml").model


@every_example
def test_a_loaded_model_equals_the_saved_one(name, tmp_path):
    tl.save(example(name), tmp_path / "case.toml")
    assert tl.load(tmp_path / "case.toml") == example(name)


def test_a_file_can_name_every_public_model_and_no_other():
    classes = [item for item in (getattr(tl, name) for name in tl.__all__) if isinstance(item, type)]
    assert set(model_types().values()) == {kind for kind in classes if issubclass(kind, Model)} - {
        tl.Equations
    }


@given(st.floats(0, 1e300), st.floats(1e-300, 1e300), st.text())
def test_any_number_and_any_name_come_back_exactly(k, volume, name):
    weather = tl.Weather(time=[0, volume], temperature=[k, -1e-5], name=name, notes=[name, name])
    for model in (ROOM.replace(k=k, volume=volume), weather):
        assert round_trip(model) == model


def test_the_file_is_plain_toml_with_a_version_and_units():
    assert tomllib.loads(TEXT)["format"] == 1
    assert "k = 0.8  # heat transmission coefficient, W/(m² K)" in TEXT


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_notepad_saves_it(encoding):
    assert parse_case(TEXT.replace("\n", "\r\n").encode(encoding), "case.toml").model == ROOM


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 2", "newer .* Upgrade"),
        ("format = 1", 'format = "1"', "not a version number"),
        ("format = 1", "", "not a thermolab case"),
        ("[model]", "[modle]", "unknown key 'modle'. Did you mean 'model'"),
        ("volume =", "volme =", "no parameter 'volme'. Did you mean 'volume'"),
        ("volume =", "self =", "no parameter 'self'"),
        ("k = 0.8", "k = 0,8", "line 6.* Decimals take a point"),
        ("k = 0.8", "k = nan", "k = nan"),
        ("k = 0.8", "k = \"__import__('os').abort()\"", "must be a finite number"),
        ('"Room"', '"room"', "Did you mean 'Room'"),
        ('"Room"', '"os.system"', "is not a model"),
        ('type = "Room"', "", "has no type"),
        ("k = 0.8", "k = " + "[" * 5000, "not valid TOML"),
    ],
    ids=lambda text: text[:20],
)
def test_a_fault_is_named(old, new, message):
    with pytest.raises(tl.InputError, match=f"case.toml.*{message}"):
        parse_case(TEXT.replace(old, new).encode(), "case.toml")


@every_example
@given(place=st.floats(0, 1), length=st.integers(0, 30), noise=st.binary(max_size=4))
def test_damage_gives_a_message_or_a_valid_model(name, place, length, noise):
    model = example(name).until(tl.DAY) if name == "weather" else example(name)
    content = case_text(Case(model)).encode()
    cut = int(place * len(content))
    try:
        damaged = parse_case(content[:cut] + noise + content[cut + length :], "case.toml").model
    except tl.InputError as error:
        assert str(error).startswith("case.toml")
    else:
        assert round_trip(damaged) == damaged


def test_a_failed_save_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    tl.save(ROOM, tmp_path / "case.toml")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(tl.InputError, match="No space"):
        tl.save(ROOM.replace(k=2), tmp_path / "case.toml")
    assert [tl.load(path) for path in tmp_path.iterdir()] == [ROOM]


def test_saving_replaces_a_save_but_keeps_hand_written_work(tmp_path):
    path = tmp_path / "case.toml"
    tl.save(ROOM.replace(k=2), path)
    tl.save(ROOM, path)
    assert list(tmp_path.iterdir()) == [path]
    for number in (1, 2):
        path.write_text(f"{TEXT}# my note {number}", encoding="utf-8")
        with pytest.warns(UserWarning, match=f"case.toml.{number}.bak"):
            tl.save(ROOM, path)
    assert (tmp_path / "case.toml.1.bak").read_text(encoding="utf-8").endswith("my note 1")


def test_saving_names_a_wrong_call(tmp_path):
    with pytest.raises(tl.InputError, match="a model and then a file"):
        tl.save("case.toml", ROOM)
    with pytest.raises(tl.InputError, match="nowhere"):
        tl.save(ROOM, tmp_path / "nowhere" / "case.toml")
