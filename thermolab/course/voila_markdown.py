"""Markdown for Voilà inside Lab's server."""

from nbconvert.filters.markdown_mistune import IPythonRenderer
from voila.exporter import VoilaMarkdownRenderer


class LinkedImages(VoilaMarkdownRenderer):
    """Links to images. Voilà's own renderer embeds them, and fails on Lab's asynchronous file access."""

    image = IPythonRenderer.image
