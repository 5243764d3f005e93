"""How a Jupyter server is set up for the course, on a laptop, on Binder or under a hub."""

import os
from pathlib import Path

from traitlets.config import Config

THREAD_LIMITS = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


def course_config(*, stop_abandoned_kernels: bool) -> Config:
    """The server's settings. It also sets this process's environment, which the kernels inherit.

    A page that is cut off leaves its kernel behind. With `stop_abandoned_kernels`, one that no page has been
    connected to for ten idle minutes is stopped.
    """
    # The matrices are small, and a class's kernels would otherwise each start a thread for every core.
    for name in THREAD_LIMITS:
        os.environ.setdefault(name, "1")
    # This folder holds Voilà's template and hook. In Lab it opens Markdown typeset, and stops the news.
    share = str(Path(__file__).with_name("share"))
    for name in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH"):
        os.environ[name] = os.pathsep.join(filter(None, [os.environ.get(name), share]))

    config = Config()
    # These three would otherwise go to the network.
    config.LabApp.news_url = None
    config.LabApp.check_for_updates_class = "jupyterlab.NeverCheckForUpdate"
    config.LabApp.extension_manager = "readonly"
    config.VoilaConfiguration.template = "thermolab"
    # Where Jupyter Notebook is installed, its extension for Lab fails to load in Voilà.
    config.VoilaConfiguration.extension_denylist = ["@jupyter-notebook/lab-extension"]
    config.VoilaExporter.markdown_renderer_class = "thermolab.course.voila_markdown.LinkedImages"
    # Unless both read "null", Voilà looks for MathJax at an address that Lab's server does not have.
    # They are strings because Jupyter Notebook fails on None.
    config.ServerApp.tornado_settings = {"mathjax_url": "null", "mathjax_config": "null"}
    # An upload travels as one message, and Tornado silently drops one of more than 10 MB.
    config.ServerApp.tornado_settings["websocket_max_message_size"] = 200_000_000
    if stop_abandoned_kernels:
        config.MappingKernelManager.cull_idle_timeout = 600
        config.MappingKernelManager.cull_interval = 60
    return config
