import copy
import math
import pickle

import numpy as np
import pytest

import thermolab as tl

ROOM, WAVE, YEAR = tl.examples.room(), tl.examples.sinusoid(), tl.examples.weather()


@pytest.mark.parametrize("value", [-300, math.nan, math.inf, "0.8", None, True, [1], 1j, 10**400])
@pytest.mark.parametrize("name", tl.Room.model_fields)
def test_each_room_parameter_refuses_each_kind_of_bad_value(name, value):
    with pytest.raises(ValueError, match=f"{name} = .* must be a finite number"):
        ROOM.replace(**{name: value})


def test_message_has_the_name_value_unit_and_range():
    with pytest.raises(tl.InputError, match=r"k = -1 .* W/\(m² K\), .* at least 0"):
        ROOM.replace(k=-1)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: tl.Room(k=1, area=1, volme=1), "no parameter 'volme'. Did you mean 'volume'"),
        (lambda: ROOM.replace(K=1), "Did you mean 'k'"),
        (lambda: tl.Room(k=1, area=1), "volume is missing"),
        (lambda: tl.Room(0.8, 199.2, 180), "named: k=…"),
        (lambda: setattr(ROOM, "k", 1), r"replace\(k=1\)"),
        (lambda: ROOM.simulate(WAVE, [0, -1]), r"time\[1\] = -1"),
        (lambda: ROOM.simulate(WAVE, [0, "x"]), r"time\[1\] = 'x'"),
        (lambda: ROOM.simulate(WAVE, [0, math.nan]), r"time\[1\] = nan"),
        (lambda: ROOM.simulate(WAVE, [[0, 1], [2]]), "time = "),
        (lambda: ROOM.simulate(WAVE, []), "time must be a flat list"),
        (lambda: ROOM.simulate(YEAR, 2 * tl.YEAR), "within this weather record"),
        (lambda: ROOM.simulate("city.epw"), "read_weather"),
        (lambda: ROOM.simulate(math.nan), "outdoor = nan"),
        (lambda: ROOM.simulate(WAVE, schedule=[(6, 22)]), "must be a tl.Schedule"),
        (lambda: ROOM.simulate(WAVE, schedule=tl.Schedule(windows=[], on=2500)), "schedule.on = 2500"),
        (lambda: ROOM.dynamics(0), "period = 0"),
        (lambda: ROOM.required_power(WAVE, "warm"), "minimum = 'warm'"),
        (lambda: ROOM.warm_up_time(WAVE, math.inf), "target = inf"),
        (lambda: ROOM.replace(k=0).settled(WAVE), "k = 0"),
        (lambda: tl.Sinusoid(mean=0, amplitude=-1), "amplitude = -1"),
        (lambda: tl.Sinusoid(mean=0, amplitude=300), "absolute zero"),
        (lambda: tl.Schedule(windows=[(6, 22)]), "tl.HOUR"),
        (lambda: tl.Schedule(windows=[(0, 1e6)]), "past the end of the period"),
        (lambda: tl.Schedule(windows=[(-5, 100)]), r"windows\[0\]\[0\].* -5"),
        (lambda: tl.Schedule(windows=(100, 200)), r"windows\[0\] = 100 .* a list"),
        (lambda: tl.Weather(time=[0, 1, 3], temperature=[1, 2, 3]), "equal steps"),
        (lambda: tl.Weather(time=[0, 1, 2], temperature=[1, 2]), "temperature has 2 records"),
        (lambda: tl.Weather(time=[0, 1], temperature=[1, math.nan]), r"temperature\[1\] = nan"),
        (lambda: YEAR.day(2, 30), "no such date"),
        (lambda: YEAR.day(13, 1), "month = 13"),
        (lambda: YEAR.week(6, 1).week(6, 3), "do not fit"),
        (lambda: tl.examples.weather("greensboro"), "Did you mean 'Greensboro'"),
        (lambda: tl.explore(tl.examples.room), "brackets"),
        (lambda: tl.explore(ROOM, outdoors=WAVE), "no option 'outdoors'. Did you mean 'outdoor'"),
        (lambda: tl.derive(ROOM, k=1), "no option 'k'"),
        (lambda: tl.derive(3), "needs a model"),
    ],
)
def test_message_names_the_cause(attempt, message):
    with pytest.raises(tl.InputError, match=message):
        attempt()


def test_models_accept_numpy_and_survive_copying():
    assert ROOM.replace(k=np.float32(0.5), volume=np.int64(180)) == ROOM.replace(k=0.5)
    for model in (ROOM, YEAR):
        assert pickle.loads(pickle.dumps(model)) == copy.deepcopy(model) == model
    assert len({ROOM, ROOM.replace(), YEAR, YEAR.replace()}) == 2


def test_weather_keeps_its_own_read_only_copy():
    values = np.array([1.0, 2.0])
    weather = tl.Weather(time=[0, 1], temperature=values)
    values[0] = 9
    assert weather.temperature[0] == 1
    with pytest.raises(ValueError, match="read-only"):
        weather.temperature[0] = 9
