"""What `tl.ask` shows. Importing this loads the widgets."""

from .experiment import Experiment
from .widget import Question

__all__ = ["Experiment", "Question"]
