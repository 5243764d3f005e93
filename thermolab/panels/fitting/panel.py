"""The fitting panel's controls, and the numbers that they lead to."""

import math
from contextlib import suppress
from typing import Any

import ipywidgets as widgets

from ... import examples
from ...engines.fitting.readings import stated_unit
from ...engines.quantity import InputError, brief
from ...engines.weather import is_pandas
from ...files.cases import Case
from ...files.weather import parse_log
from ...symbolic.fitting import ONE_STORE_LATEX, TWO_STORES_LATEX
from ..drawings.text import label, number
from ..kit import Control, Pages, Panel, Settings, dropdown, slider, switch
from ..kit.scene import STILL_SHOWN
from ..kit.sharing.python_code import panel_code
from ..kit.upload import Upload
from .columns import AUTOMATIC, NONE, ROLES, Log
from .experiment import NETLISTS, USUAL_LOSS, Experiment
from .headlines import HEADLINES
from .scene import FittingScene
from .views import PARAMETERS, views

# Each slider's start and ends, for a room. A shoebox or a school has them times a power of ten.
SLIDERS = {
    "U": (80, 2, 500),
    "C": (500, 50, 20_000),
    "Ci": (200, 5, 2000),
    "Us": (100, 10, 5000),
    "Cs": (500, 50, 20_000),
    "Uw": (10, 1, 500),
    "aperture": (2, 0.02, 20),
}
CHOICES = (*ROLES, "degrees", "watts")
NO_SCALE = "Without a heater's power, a log gives only a time constant, such as C/U, and no heat loss in W/K."


class FittingPanel(Panel[FittingScene]):
    """Matches a network of one or two stores to a log: by hand, and then by least squares."""

    _HEADLINES = HEADLINES

    def __init__(self, log: Any) -> None:
        super().__init__(log, views(), {})

    def _start_from(self, log: Any) -> Pages:
        self._logs: dict[str, Log] = {}
        self._prepared: tuple[Any, Experiment] | None = None
        first = self._add(_given(log))
        self._choices = {
            "log": dropdown("Log", [first]),
            "indoors": dropdown("Temperature indoors", [NONE]),
            "outdoors": dropdown("Temperature outdoors", [NONE]),
            "heater": dropdown("Heater's power", [NONE]),
            "sun": dropdown("Sun", [NONE]),
            "degrees": dropdown("Degrees in", [AUTOMATIC, "°C", "°F"]),
            "watts": dropdown("Power in", [AUTOMATIC, "W", "kW"]),
        }
        for name in "log", *ROLES:
            self._choices[name].widget.add_class("tl-stacked")
        self._sliders, self._scale = {name: _slider(name) for name in SLIDERS}, 1.0
        self._fit = widgets.ToggleButton(description="Fit", tooltip="Find the values that miss least")
        self._fit.add_class("tl-action")
        self._suit(self._logs[first])
        self._choices["log"].widget.observe(self._log_changed, "value")
        for name in "heater", "watts":
            self._choices[name].widget.observe(self._power_changed, "value")
        upload = Upload(self, "Upload log", "Your logger's export, as CSV or xlsx", self._uploaded)
        model = {"stores": switch("Model", list(NETLISTS)), **self._sliders, "fit": Control(self._fit, "Fit")}
        return {"Model": upload.controls | model, "Columns": self._choices}

    @property
    def settings(self) -> Settings:
        """The log comes first, since choosing one sets all the others."""
        every = super().settings
        return {name: every[name] for name in (*self._choices, *every)}

    def open(self, model: Any, **options: Any) -> None:
        """Go on to another log."""
        if options or not is_pandas(getattr(model, "index", None), "DatetimeIndex") or model.ndim != 2:
            raise InputError(f"This panel opens a log alone, as tl.read_log gives it, not {brief(model)}.")
        self._use(_given(model))

    def _add(self, log: Log) -> str:
        """Under a name of its own, so that it never replaces another."""
        log.guesses()  # which refuses a log that cannot serve
        name, copy = log.name, 1
        while name in self._logs and not self._logs[name].frame.equals(log.frame):
            copy += 1
            name = f"{log.name} ({copy})"
        self._logs[name] = log
        return name

    def _uploaded(self, content: bytes, file_name: str, **answers: Any) -> None:
        arguments = "".join(f", {name}={value!r}" for name, value in answers.items())
        frame = parse_log(content, file_name, **answers)
        self._use(Log(frame, file_name, f"log = tl.read_log({file_name!r}{arguments})"))

    def _use(self, log: Log) -> None:
        name, listed = self._add(log), self._choices["log"].widget
        with self.batch():
            listed.options = list(self._logs)
            listed.value = name
            self._fit.value = False
        guessed = ", ".join(f"{role} {self.settings[role]!r}" for role in ROLES).replace(repr(NONE), "none")
        if not self.message:
            self._report(note=f"Read {log.name}: {guessed}. Check these on the page Columns.")

    def _log_changed(self, change: Any) -> None:
        with self.batch():
            self._suit(self._logs[change.new])

    def _suit(self, log: Log) -> None:
        """Guess its columns."""
        self._suiting = True
        for name, value in (log.guesses() | {"degrees": AUTOMATIC, "watts": AUTOMATIC}).items():
            widget = self._choices[name].widget
            if name in ROLES:
                widget.options = [*[NONE] * (name in ("heater", "sun")), *log.columns]
            widget.value = value
        self._suiting = False
        self._size_sliders()

    def _power_changed(self, _: object) -> None:
        if not self._suiting:
            with self.batch():
                self._size_sliders()

    def _size_sliders(self) -> None:
        """Start them afresh if the log calls for another order of size."""
        chosen, scale = {name: control.widget.value for name, control in self._choices.items()}, self._scale
        with suppress(InputError):  # `_compute` will tell of it
            loss = self._experiment(self._logs[chosen["log"]], chosen).rough_loss
            scale = 10.0 ** round(math.log10(loss / USUAL_LOSS))
        for name, control in self._sliders.items() if scale != self._scale else ():
            start, low, high = (scale * each for each in SLIDERS[name])
            control.set(name, start)
            control.span(name, (low, high))
        self._scale = scale

    def _experiment(self, log: Log, settings: Settings) -> Experiment:
        chosen = {name: settings[name] for name in CHOICES}
        if self._prepared is None or self._prepared[0] != (log, chosen):
            self._prepared = (log, chosen), Experiment(log, chosen)
        return self._prepared[1]

    def _compute(self, settings: Settings) -> FittingScene:
        log, stores = self._logs[settings["log"]], settings["stores"]
        self._fit.description = "Hide the fit" if settings["fit"] else "Fit"
        for name, roles in {"degrees": ("indoors", "outdoors"), "watts": ("heater",)}.items():
            used = [log.columns[settings[role]] for role in roles if settings[role] != NONE]
            self._choices[name].show(not all(map(stated_unit, used)))
        experiment = self._experiment(log, settings)
        by_hand = experiment.network(stores, {name: settings[name] * PARAMETERS[name][3] for name in SLIDERS})
        for name, control in self._sliders.items():
            control.show(name in by_hand.values)
        fit = experiment.fitted(stores) if settings["fit"] else None
        model = fit.network if fit else by_hand
        return FittingScene(model, fit, experiment, stores, by_hand, experiment.run(by_hand))

    def _report(self, problem: str = "", *, note: str = "") -> None:
        if problem.endswith(STILL_SHOWN):  # another log's heat loss must not pass for this one's
            self._frame.announce(dict.fromkeys(self._headlines(self._scene), "–"), "")
        super()._report(problem, note=note)

    def _caution(self, scene: FittingScene) -> str:
        experiment, sentences = scene.experiment, list(scene.experiment.said)
        if not experiment.heated:
            sentences.append(NO_SCALE)
        elif experiment.warmer < 0 < experiment.series["heater"].mean():
            sentences.append(
                "Indoors is colder than outdoors, in spite of the heater. Are the columns swapped?"
            )
        if scene.notes and self.view != "Intervals" and not self._request.is_small:
            sentences.append(f"The fit has {len(scene.notes)} warning(s): read them under Intervals.")
        return " ".join(sentences)

    def _formula(self, scene: FittingScene) -> str:
        return ONE_STORE_LATEX if scene.stores == "One store" else TWO_STORES_LATEX

    def _numbers(self, scene: FittingScene) -> str:
        if not scene.experiment.heated:
            return "Multiply every U, C and A by one factor, and the curve stays the same"
        paths = "U" if scene.stores == "One store" else "U + 1/(1/U_s + 1/U_w)"
        return label(f"Heat loss by hand: {paths} = {number(scene.loss_by_hand)} W/K")

    def _case(self) -> Case:
        """The network alone. A log has its own file."""
        return Case(self.model)

    def _python(self) -> str:
        settings = {name: value for name, value in self._shown_settings.items() if name != "log"}
        opening = f"import thermolab as tl\n\n{self._scene.experiment.log.code}"
        return panel_code(opening, ["log"], settings, self.view)


def _slider(name: str) -> Control:
    (words, symbol, unit, _), (start, low, high) = PARAMETERS[name], SLIDERS[name]
    return slider(words, symbol, unit, start, low, high, 0.01, log=True)


def _given(frame: Any) -> Log:
    if frame.attrs.get("name") and frame.equals(examples.log()):
        return Log(frame, frame.attrs["name"], "log = tl.examples.log()")
    return Log(
        frame, str(frame.attrs.get("name", "Your log")), "# log is the table that you gave to tl.explore"
    )
