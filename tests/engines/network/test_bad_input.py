import builtins
import contextlib
import random

import pytest
import sympy

import thermolab as tl
from tests.network_samples import DAILY, HEATED_FLOOR, SUNLIT, random_network

NET, read = tl.examples.network(), tl.Network.from_netlist
UNSTABLE = HEATED_FLOOR.with_values(K=1e6)
STUDY = NET.transfer().study(DAILY)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("conductance U ext air 1\ncapacitance C ari 1", r"node 'ari' \(on C\) is floating"),
        (NET.netlist + "\nconductance X a b 1", r"nodes 'a', 'b' \(on X\) form an island"),
        ("conductance U a 0 1\nsource G a b 1", "node 'b', which is floating"),
        ("conductance U a b 1\n\nresistance U b c 1", "line 3.*'U' is repeated from line 1"),
        ("# a room\nconductanse U a b 1", "line 2.*Did you mean 'conductance'"),
        ("conductance U a b", "line 1.*missing.*NAME A B VALUE"),
        ("conductance U a b 1 2", "one word too many"),
        ("conductance U a b 1,5", "decimal point"),
        ("conductance U a b 2*3", "must be a number"),
        ("conductance U a b nan", "must be a number"),
        ("conductance U a b 1e999", "finite"),
        ("resistance R a b 1e-320", "too small"),
        ("conductance U a b 0", "value = 0.0.*W/K.*above 0"),
        ("slab S a b 1 -5", "capacitance = -5.0"),
        ("capacitance C a 5 W/K", "unit is J/K or"),
        ("conductance U a a 1", "'a' at both ends"),
        ("capacitance C 0 1", "'0' at both ends"),
        ("conductance p a b 1", "Laplace variable"),
        ("conductance <b> a b 1", "letters, digits"),
        ("# nothing", "from 1 to 10,000 elements"),
        pytest.param("#" * 1_000_001, "limit is 1,000,000", id="long"),
    ],
)
def test_bad_netlists(text, message):
    with pytest.raises(tl.InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tl.Network(elements=[*NET.elements, NET.elements[0]]), "'Uw' is repeated"),
        (lambda: tl.Network(elements=[5]), "none of tl.Conductance"),
        (lambda: tl.Controller(name="K", setpoint=20, sensor="a", node="a", gain=1), "names a node"),
        (lambda: NET.transfer("exr", "air"), "input.*no node 'exr'.*'ext'"),
        (lambda: NET.transfer("ext", "cellar"), "output.*no node 'cellar'"),
        (lambda: NET.transfer("0", "air"), "reference"),
        (lambda: NET.transfer("ext", "air", held="air"), "cannot be held"),
        (lambda: NET.transfer("ext", "mass", held="air"), "Nothing leads"),
        (lambda: SUNLIT.transfer("air", "sun"), "Nothing leads"),
        (lambda: NET.transfer("air", "air", heat=True)(0), "no steady state"),
        (lambda: read("conductance U a b 1").transfer("a", "b", heat=True), "floating nodes 'a', 'b'"),
        (lambda: read("conductance U a 0 1\nsource G a a 1").transfer()(1), "no single solution"),
        (lambda: read("slab S a b 1 1e7").transfer().sensitivities(1e3), "nothing reaches"),
        (lambda: NET.transfer()(-1), "omega = -1"),
        (lambda: NET.with_values(UO=1), "Did you mean 'Uo'"),
        (lambda: NET.with_values(Uo=-1), "Uo.*value = -1"),
        (lambda: NET.simulate(60, {"ext": [1, 2]}, {"air": [1, 2, 3]}), "'ext' has 2, 'air' has 3"),
        (lambda: NET.simulate(60, {"ext": [1, float("nan")]}), r"temperatures\['ext'\]\[1\]"),
        (lambda: NET.simulate(60, {"ext": 1}, {"ext": 1}), "is imposed"),
        (lambda: NET.simulate(60, {"ext": 1}, initial=0), "how long"),
        (lambda: NET.simulate(60, heat={"air": 1}), "no steady state"),
        (lambda: NET.simulate(60, {"ext": [1, 2]}, initial={"air": 1}), "lacks nodes 'wall', 'mass'"),
        (lambda: NET.simulate(60, {"ext": [1, 2]}, {"air": tl.Schedule(windows=[])}), "whole multiple"),
        (lambda: UNSTABLE.simulate(3600, {"set": 20}), "unstable"),
        (lambda: UNSTABLE.simulate(3600, {"set": 20}, initial=0, duration=tl.YEAR), "unstable"),
        (lambda: UNSTABLE.transfer().step_response(1e9), "unstable"),
        (lambda: STUDY.change({"Uo": -1}), "above -1"),
        (lambda: STUDY.spread({"Uo": 10}), "0.1 is 10 %"),
        (lambda: STUDY.design(0.01, {"Uo": (7, 14)}), "with 0 between"),
        (lambda: tl.Network.from_wall(5), "tl.Wall"),
        (lambda: read("slab S a b 1 1\nresistance R b S_1 1").lumped(2), "'S_1'"),
    ],
)
def test_bad_calls(call, message):
    with pytest.raises(tl.InputError, match=message):
        call()


@pytest.mark.parametrize("seed", range(10))
def test_a_netlist_reads_back_exactly(seed):
    network = random_network(seed, feedback=True)
    assert read(network.netlist) == network


def test_random_text_is_read_or_refused_and_never_evaluated(monkeypatch):
    odd = ["#", "\n", "-1", "1e400", "²", "٣", "\x00", "é", "1/0", "print(1)", "'", "\\", "$"]
    words = [*SUNLIT.netlist.split(), "controller", *odd]
    chance, accepted = random.Random(0), 0
    read(SUNLIT.netlist + "\n" + HEATED_FLOOR.netlist + "\nresistance R air 0 1")
    with monkeypatch.context() as patch:
        patch.setattr(builtins, "eval", None)
        patch.setattr(sympy, "sympify", None)
        for _ in range(1500):
            tokens = SUNLIT.netlist.replace("\n", " \n ").split(" ")
            for _ in range(chance.choice([1, 1, 2, 20])):
                noise = "".join(chr(chance.randrange(0x2100)) for _ in range(3))
                tokens[chance.randrange(len(tokens))] = chance.choice([*words, noise, ""])
            with contextlib.suppress(tl.InputError):
                network = read(" ".join(tokens))
                accepted += 1
                assert tl.Network(elements=network.elements).netlist == read(network.netlist).netlist
    assert 50 < accepted < 1000
