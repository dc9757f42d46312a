"""Sphinx's settings. The site loads nothing from the network, so formulas are plain text."""

from pygments.lexers import PythonLexer
from sphinx.highlighting import lexers

import critband

project, release = "critband", critband.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "numpydoc"]
myst_heading_anchors = 3
default_role = "code"
autodoc_default_options = {"members": True, "undoc-members": True, "member-order": "bysource"}
autodoc_typehints = "none"
numpydoc_show_class_members = False
html_theme_options = {"page_width": "1150px", "sidebar_width": "250px"}
html_show_copyright = False
lexers["snakemake"] = PythonLexer()
