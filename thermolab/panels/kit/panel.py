"""The behaviour that every panel shares: live updates, presets, reset, pins and bad settings."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from html import escape
from threading import RLock
from typing import Any, Generic

import ipywidgets as widgets

from ...engines.model import Model
from ...engines.quantity import InputError, choices
from ...files.cases import Case
from ..drawings.text import label
from .cards import Card, Series
from .controls import Control
from .layout import Frame, close_all
from .pins import Pins
from .reruns import close_on_rerun
from .scene import STILL_SHOWN, Pages, Preset, S, Settings
from .sharing import FilesPage
from .working import WorkingSign


class Panel(Generic[S]):
    """Controls beside live plots.

    controls: name → ipywidget, in the order shown. Set a `.value` and the panel follows.
    model, result: what is on screen now.
    view, preset: the names of the open view and of the preset on screen; set them as the buttons would.
    message: the sentence shown about a bad setting, or "".
    widget: the whole panel, to place in a layout of your own.

    A subclass provides `_start_from`, `_compute`, `_headlines`, `_formula` and `_numbers`.
    """

    def __init__(
        self,
        model: Model,
        views: Mapping[str, Sequence[Card[S]]],
        presets: Mapping[str, Preset],
        **options: Any,
    ) -> None:
        self._frame = frame = Frame()
        self._views, self._presets = views, presets
        self._controls: dict[str, Control] = {}
        self._pins: Pins[S] = Pins()
        self._files: FilesPage | None = None
        self._held, self._lock, self._working = 0, RLock(), WorkingSign(frame.views.holder)
        self.widget, self.message = frame.root, ""

        self._first = self._opened = model, options
        self._set_controls(self._start_from(model, **options))
        self._shown_settings = self._defaults
        self._scene = self._compute(self._defaults)
        frame.views.fill({name: [card.widget for card in cards] for name, cards in views.items()})
        self._draw(refit=True)

        frame.presets.options = [("Choose a preset…", ""), *((name, name) for name in presets)]
        frame.presets.index = 0
        frame.presets.observe(self._preset_chosen, "value")
        frame.views.buttons.observe(lambda _: self._draw(refit=True), "value")
        frame.pin.on_click(lambda _: self.pin())
        frame.unpin.on_click(lambda _: self.unpin())
        frame.reset.on_click(lambda _: self.reset())
        frame.files_button.observe(self._files_toggled, "value")
        close_on_rerun(self.close)

    def _start_from(self, *model: Any, **options: Any) -> Pages:
        """Keep the model, and make pages of controls that are set to its values."""
        raise NotImplementedError

    @property
    def options(self) -> Mapping[str, Any]:
        """What `explore` needs, beside `model` and `settings`, to rebuild what is on screen."""
        return {}

    def _compute(self, settings: Settings) -> S:
        """The scene for these settings. An `InputError` is shown as a sentence, over the last good plot."""
        raise NotImplementedError

    def _headlines(self, scene: S) -> Mapping[str, str]:
        """A few numbers for the top of the panel: name → value with its unit, as plain text."""
        raise NotImplementedError

    def _formula(self, scene: S) -> str:
        """LaTeX. Typesetting is slow, so this should stay the same during a drag."""
        raise NotImplementedError

    def _numbers(self, scene: S) -> str:
        """The formula with the present numbers in it, as HTML."""
        raise NotImplementedError

    @property
    def controls(self) -> dict[str, widgets.Widget]:
        return {name: control.widget for name, control in self._controls.items()}

    @property
    def settings(self) -> Settings:
        """The controls' present values."""
        plain = {name: widget for name, widget in self.controls.items() if hasattr(widget, "value")}
        return {
            name: widget.value for name, widget in plain.items() if not isinstance(widget, widgets.FileUpload)
        }

    @property
    def model(self) -> Any:
        return self._scene.model

    @property
    def result(self) -> Any:
        return self._scene.result

    @property
    def view(self) -> str:
        return self._frame.views.buttons.value

    @view.setter
    def view(self, name: str) -> None:
        self._frame.views.buttons.value = _known("view", name, self._views)

    @property
    def preset(self) -> str | None:
        return self._frame.presets.value or None

    @preset.setter
    def preset(self, name: str) -> None:
        self._frame.presets.value = ""
        self._frame.presets.value = _known("preset", name, self._presets)

    def _case(self) -> Case:
        """All that is needed to rebuild what is on screen."""
        return Case(self.model, self.options, self._shown_settings, self.view)

    def _series(self) -> list[Series]:
        """The curves of every view."""
        cards = [card for view in self._views.values() for card in view]
        return [series for card in cards for series in card.series(self._scene)]

    def pin(self) -> None:
        """Keep the present curves for comparison. The last three pins are kept."""
        self._pins.add(self._shown_settings, self._scene)
        self._draw(refit=False)

    def unpin(self) -> None:
        """Remove the pinned curves."""
        self._pins = Pins()
        self._draw(refit=False)

    def reset(self) -> None:
        """Go back to the settings that the panel opened with."""
        self._frame.presets.value = ""
        self._apply(Preset({}))

    def close(self) -> None:
        """Free the panel's widgets. Its model and result can still be read."""
        # A notebook's Out keeps every panel that it has shown, so let go of all that is large.
        self._held += 1
        self._views, self._pins, self._files = dict.fromkeys(self._views, ()), Pins(), None
        close_all(self.widget)

    def open(self, model: Model, **options: Any) -> None:
        """Start again from another model of the same kind, with controls to suit it. The pins stay."""
        if type(model) is not type(self._first[0]):
            raise InputError(
                f"This panel shows a {type(self._first[0]).__name__}, not a {type(model).__name__}."
            )
        with self.batch():
            self._set_controls(self._start_from(model, **options))
            self._opened = model, options

    def _set_controls(self, pages: Pages) -> None:
        old = set(self.controls.values())
        self._controls = {name: control for page in pages.values() for name, control in page.items()}
        self._frame.controls.fill({name: [c.widget for c in page.values()] for name, page in pages.items()})
        for name in self.settings:
            if self.controls[name] not in old:
                self.controls[name].observe(self._control_moved, "value")
        for widget in old - set(self.controls.values()):
            close_all(widget)
        self._defaults = self.settings

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Change several controls in this block, and the panel computes once, at its end."""
        with self._lock:
            self._held += 1
            try:
                yield
            finally:
                self._held -= 1
            self._refresh(refit=True)

    def _report(self, problem: str = "", *, note: str = "") -> None:
        """Show a sentence about a bad setting, or else a note, or nothing."""
        self.message = problem
        shown = f'<div class="tl-problem" role="alert">{escape(problem)}</div>' if problem else ""
        self._frame.message.value = shown or (f'<div class="tl-note">{label(note)}</div>' if note else "")

    def _files_toggled(self, change: Any) -> None:
        if self._files is None:
            self._files = FilesPage(self, self._frame.code)
            self._frame.files.children = self._files.buttons
        self._files.show_code.value = False
        (self.widget.add_class if change.new else self.widget.remove_class)("tl-filing")

    def _control_moved(self, change: Any) -> None:
        if not self._held:
            self._frame.presets.value = ""  # it is no longer what is shown, and can be chosen again
        # A slider is compared with where it was; a choice from a list starts something new.
        self._refresh(refit=isinstance(change.owner, widgets.Dropdown | widgets.ToggleButtons))

    def _refresh(self, refit: bool) -> None:
        with self._lock:
            if self._held:
                return
            with self._working.shown_if_slow():
                settings = self.settings
                try:
                    self._scene, self._shown_settings = self._compute(settings), settings
                except InputError as error:
                    self._report(f"{error} {STILL_SHOWN}")
                else:
                    self._report(note=self._presets[self.preset].note if self.preset else "")
                    self._draw(refit)

    def _draw(self, refit: bool) -> None:
        with self._lock, self._working.shown_if_slow(), self._frame.relay.together():
            if self._held:
                return
            frame, scene = self._frame, self._scene
            for card in self._views[self.view]:
                try:
                    card.show(scene, self._pins.scenes, refit)
                except InputError as error:  # a card may ask the engine for more than `_compute` did
                    self._report(f"{error} One plot still shows an earlier setting.")
            cells = (
                f"<div>{label(name)}<b>{label(text)}</b></div>"
                for name, text in self._headlines(scene).items()
            )
            frame.headlines.value = f'<div class="tl-headlines">{"".join(cells)}</div>'
            frame.formula.value = rf"\({self._formula(scene)}\)"
            frame.numbers.value = self._numbers(scene)
            frame.pins.value = self._pins.legend(self._shown_settings, self._controls)
            frame.unpin.disabled = not self._pins.scenes
            if self._files is not None:
                self._files.refresh()

    def _preset_chosen(self, change: Any) -> None:
        if change.new:
            self._apply(self._presets[change.new])

    def _apply(self, preset: Preset) -> None:
        with self.batch():
            model, options = self._first if preset.model is None else (preset.model, {})
            if (model, options) != self._opened:
                self.open(model, **options)
            self.restore({**self._defaults, **preset.settings})
            self._pins = Pins()
            for changes in preset.compare:
                settings = {**self.settings, **changes}
                self._pins.add(settings, self._compute(settings))
            if preset.view is not None:
                self.view = preset.view

    def restore(self, settings: Settings) -> None:
        """Set the controls to these values, in order, and compute once."""
        with self.batch():
            for name, value in settings.items():
                _known("control", name, self.settings)
                self._controls[name].set(name, value)

    def _repr_mimebundle_(self, **options: Any) -> Any:
        bundle = self.widget._repr_mimebundle_(**options)
        return bundle | {"text/plain": "A live thermolab panel. Run this cell in JupyterLab to see it."}


def _known(kind: str, name: str, names: Mapping[str, object]) -> str:
    if name not in names:
        raise InputError(f"This panel has no {kind} {name!r}. {choices(name, names)}")
    return name
