"""The planner's guide, served from the same Markdown files that the repository shows."""

import re
from pathlib import Path

from flask import Blueprint, Response, request, send_from_directory
from markdown_it import MarkdownIt
from markupsafe import Markup

from ...db.language import ENGLISH, language
from .site import Site

FOLDER = Path(__file__).with_name("guides")


def routes(site: Site) -> Blueprint:
    blueprint = Blueprint("guide", __name__)

    @blueprint.get("/guide")
    def page() -> str:
        written = {file.stem for file in FOLDER.glob("*.md")}
        code = next(c for c in (request.args.get("language"), language(), ENGLISH) if c in written)
        text = (FOLDER / f"{code}.md").read_text("utf-8")
        html = MarkdownIt().enable("table").render(text).replace('<img src="', '<img src="guide/')
        html = re.sub(r'href="(\w+)\.md"', r'href="guide?language=\1"', html)
        return site.render("guide.html", text=Markup(html), code=code)

    @blueprint.get("/guide/<name>.png")
    def picture(name: str) -> Response:
        return send_from_directory(FOLDER, f"{name}.png")

    return blueprint
