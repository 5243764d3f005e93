from importlib import import_module

import pytest

from .table import TOPICS


@pytest.mark.parametrize("topic", TOPICS)
def test_every_reference_holds(topic):
    asserted = [row for row in import_module(f"tests.validation.{topic}").rows() if row.tolerance is not None]
    assert asserted
    assert [row for row in asserted if not abs(row.ours - row.reference) <= row.tolerance] == []
