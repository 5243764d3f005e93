"""The behaviour that every panel shares: live updates, presets, reset, pins and bad settings."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from threading import RLock
from types import MappingProxyType
from typing import Any, Generic, Self

import ipywidgets as widgets

from ...engines.model import Model
from ...engines.quantity import InputError
from ...files.cases import Case
from .cards import Series, resolve
from .controls import Control
from .layout import Frame, close_all
from .pins import Pins
from .quiet import stir
from .request import Request, Views, known, preset_named
from .reruns import close_on_rerun
from .scene import STILL_SHOWN, Headline, Pages, Preset, S, Settings
from .sharing import FilesPage
from .sharing.python_code import python_code
from .still import show_with_still
from .working import WorkingSign


class Panel(Generic[S]):
    """Controls beside live plots.

    controls: name → ipywidget, in the order shown. Set a `.value` and the panel follows.
    model, result: what is on screen now.
    view, preset: the names of the open view and of the preset on screen; set them as the buttons would.
    message: the sentence shown about a bad setting, or "".
    widget: the whole panel, to place in a layout of your own.

    A subclass provides `_start_from`, `_compute`, `_HEADLINES`, `_formula` and `_numbers`.
    """

    _HEADLINES: Mapping[str, Headline[Any]] = MappingProxyType({})
    _request = Request()

    @classmethod
    def _as_requested(cls, request: Request, model: Model, **options: Any) -> Self:
        """The request is the kit's business, so a subclass's `__init__` need not pass it on."""
        panel = cls.__new__(cls)
        panel._request = request
        try:
            cls.__init__(panel, model, **options)
        except InputError:
            if hasattr(panel, "_frame"):
                panel.close()
            raise
        return panel

    def __init__(self, model: Model, views: Views[S], presets: Mapping[str, Preset], **options: Any) -> None:
        request, self._presets = self._request, presets
        self._start = request.start(presets)
        first_view = request.view or self._start.view or next(iter(views))
        self._views = request.views(views, first_view)
        self._card_names = {view: list(cards) for view, cards in views.items() if isinstance(cards, Mapping)}
        self._watched = request.watched(self._HEADLINES)
        self._controls: dict[str, Control] = {}
        self._pins: Pins[S] = Pins()
        self._files: FilesPage | None = None
        self._frame = frame = Frame(request.is_small)
        self._held, self._lock, self._working = 1, RLock(), WorkingSign(frame.views.holder)
        self.widget, self.message = frame.root, ""

        self._first = model, options
        self._opened = self._first if self._start.model is None else (self._start.model, {})
        self._set_controls(self._start_from(self._opened[0], **self._opened[1]))
        request.check_controls(self._controls)
        frame.offer(self._views, presets)
        self.view, frame.presets.value = first_view, request.preset_on_screen(presets)
        self._apply(self._start, keep_view=True)
        self._shown_settings = self.settings
        self._scene = self._compute(self._shown_settings)
        self._held = 0
        self._report(note=self._preset_note())
        self._draw(refit=True)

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
        """The numbers on show: name → value with its unit, as plain text."""
        return {resolve(headline.name, scene): headline.text(scene) for headline in self._watched}

    def _caution(self, scene: S) -> str:
        """A sentence if no real building could be in this state, or else ""."""
        return ""

    def _formula(self, scene: S) -> str:
        """LaTeX. Typesetting is slow, so this should stay the same during a drag."""
        raise NotImplementedError

    def _numbers(self, scene: S) -> str:
        """The formula with the present numbers in it, as HTML."""
        raise NotImplementedError

    @property
    def controls(self) -> dict[str, widgets.Widget]:
        return {name: control.widget for name, control in self._request.among(self._controls).items()}

    @property
    def settings(self) -> Settings:
        """The present value of every control, those that a small panel leaves out included."""
        return {
            name: control.widget.value
            for name, control in self._controls.items()
            if hasattr(control.widget, "value") and not isinstance(control.widget, widgets.FileUpload)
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
        self._frame.views.buttons.value = known("view", name, self._views)

    @property
    def preset(self) -> str | None:
        return self._frame.presets.value or None

    @preset.setter
    def preset(self, name: str) -> None:
        self._frame.presets.value = ""
        self._frame.presets.value = preset_named(name, self._presets)

    def _case(self) -> Case:
        """All that is needed to rebuild what is on screen."""
        return Case(self.model, self.options, self._shown_settings, self.view)

    def _python(self) -> str:
        """A cell that rebuilds what is on screen."""
        return python_code(self._case())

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
        self._apply(self._start, keep_view=True)

    def close(self) -> None:
        """Free the panel's widgets. Its model and result can still be read."""
        # A notebook's Out keeps every panel that it has shown, so let go of all that is large.
        self._held += 1
        self._views, self._pins, self._files = {view: [] for view in self._views}, Pins(), None
        self._frame.close()
        for control in self._controls.values():
            close_all(control.widget)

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
        old = {control.widget for control in self._controls.values()}
        self._controls = {name: control for page in pages.values() for name, control in page.items()}
        self._frame.controls.fill(self._request.arrange(pages))
        self._first_page = next(iter(pages.values()))
        for name in self.settings:
            if self._controls[name].widget not in old:
                self._controls[name].widget.observe(self._control_moved, "value")
                self._controls[name].widget.on_msg(self._typed)
        for widget in old - {control.widget for control in self._controls.values()}:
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
        self.message = problem
        self._frame.report(problem, note)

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

    def _typed(self, widget: widgets.Widget, message: Mapping[str, Any], _buffers: object) -> None:
        if "typed" in message:
            control, before = next(c for c in self._controls.values() if c.widget is widget), widget.value
            try:
                control.enter(message["typed"])
            except InputError as error:
                self._report(str(error))
            else:
                if widget.value == before:  # no move then clears an earlier refusal
                    self._refresh(refit=False)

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
                    self._report(note=self._preset_note())
                    self._draw(refit)

    def _draw(self, refit: bool) -> None:
        with self._lock, self._working.shown_if_slow(), self._frame.relay.together():
            if self._held:
                return
            stir()
            frame, scene = self._frame, self._scene
            for card in self._views[self.view]:
                try:
                    card.show(scene, self._pins.scenes, refit)
                except InputError as error:  # a card may ask the engine for more than `_compute` did
                    self._report(f"{error} One plot still shows an earlier setting.")
            frame.announce(self._headlines(scene), self._caution(scene))
            if not self._request.is_small:
                frame.formula.value = rf"\({self._formula(scene)}\)"
                frame.numbers.value = self._numbers(scene)
            frame.pins.value = self._pins.legend(self._shown_settings, self._controls)
            frame.unpin.disabled = not self._pins.scenes
            if self._files is not None:
                self._files.refresh()

    def _preset_note(self) -> str:
        return self._presets[self.preset].note if self.preset else ""

    def _preset_chosen(self, change: Any) -> None:
        if change.new:
            self._apply(self._presets[change.new], keep_view=self._request.is_small)

    def _apply(self, preset: Preset, keep_view: bool) -> None:
        with self.batch():
            model, options = self._first if preset.model is None else (preset.model, {})
            if (model, options) != self._opened:
                self.open(model, **options)
            self._return_to(preset.settings)
            self._pins = Pins()
            present = self.settings
            for changes in preset.compare:
                self.restore(changes)  # through the controls, which check them
                self._pins.add(self.settings, self._compute(self.settings))
                self.restore({name: present[name] for name in changes})
            self._request.span(self._controls)  # which the values on the way here may have stretched
            if preset.view is not None and not keep_view:
                self.view = preset.view

    def _return_to(self, settings: Settings) -> None:
        """Set these controls, and put all the others back."""
        self.restore({**self._defaults, **settings})

    def restore(self, settings: Settings) -> None:
        """Set the controls to these values, in order, and compute once."""
        with self.batch():
            names = self.settings
            for name, value in settings.items():
                known("control", name, names)
                self._controls[name].set(name, value)

    def _picture(self) -> bytes:
        """A still of what is on screen, as PNG."""
        from ..plots.sheet import Sheet

        with self._lock:
            scene, small = self._scene, self._request.is_small
            page = self._request.among(self._controls) if small else self._first_page
            sheet = Sheet(
                [(card.wide, card.described(scene, self._pins.scenes)) for card in self._views[self.view]],
                [reading for control in page.values() if (reading := control.reading())],
                self._headlines(scene),
                self._pins.keys(self._shown_settings, self._controls),
                self._caution(scene),
                small,
            )
        return sheet.png()

    def _ipython_display_(self) -> None:
        if self.widget.comm is None:
            print("This panel has been closed. Run the cell that made it again.")
        else:
            show_with_still(self.widget, f"A still of the panel's view: {self.view}", picture=self._picture)
