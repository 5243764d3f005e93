"""Assertions on what takes a message, or a frame, to come about."""

from .lab import eventually


def assert_becomes(read, expected):
    """`read()` comes to equal `expected`, which may be a `pytest.approx`."""

    def check():
        seen = read()
        assert seen == expected, f"{seen!r} is not {expected!r}"

    eventually(check)


def assert_typeset(panel):
    """MathJax finds no fault in the formulas in view. It can find none before it has run."""
    panel.root.locator("mjx-container:visible").first.wait_for()
    assert panel.root.locator("mjx-merror").count() == 0
