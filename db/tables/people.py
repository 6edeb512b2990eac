"""Who may write from the page, and what they changed."""

VIEWS: tuple[str, ...] = ()
