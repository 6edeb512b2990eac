"""The demo's terminal on its page, at a fixed time, with a planner signed in."""

from contextlib import closing, contextmanager
from datetime import UTC, datetime

from berthplan.daemon.demo import Demo
from berthplan.daemon.runs.runner import prepare_solver
from berthplan.daemon.web.server import WebServer
from berthplan.db.language import use_language
from tests.daemon.web.browsing import wait_for_redraw
from tests.daemon.web.people import PASSWORD, add_user
from tests.terminal import Terminal

NOW = datetime(2026, 3, 5, 9, 10, tzinfo=UTC)


@contextmanager
def sample_terminal(folder, language):
    """Gives the server's address."""
    use_language(language)
    prepare_solver()
    demo = Demo(folder, NOW)
    list(demo.play())
    add_user(Terminal(demo.database), "ana")
    settings = demo.settings.model_copy(update={"http_port": 0})
    with closing(WebServer(demo.database, settings, lambda: NOW)) as server:
        yield server.url


def sign_in(page, password=PASSWORD):
    page.locator("[name=name]").fill("ana")
    page.locator("[name=password]").fill(password)
    page.locator("button.primary").click()
    wait_for_redraw(page)
