"""A panel's Files page: its case in and out, its curves, a picture, and the Python that rebuilds it.

Files go to and from the browser, never the server's disk, so this works on Binder and in Voilà.
"""

from .page import FilesPage

__all__ = ["FilesPage"]
