"""The course's server settings, for Binder and for a hub's single-user servers."""

from thermolab.course.serving import course_config

get_config().merge(course_config(stop_abandoned_kernels=True))  # noqa: F821 - Jupyter provides it
