"""Finding English that was left in a text of another language."""

import re

# Columns, options, files and commands keep their names in every language.
_NAMES = re.compile(r"`[^`]*`|berthplan [^\n，。；]*|--[a-z-]+|[A-Za-z0-9]*(?:[_./=][A-Za-z0-9]+)+")


def english_in(text, allowed=(), least=3):
    """Each run of at least so many English words. `allowed` are users' own texts, such as names."""
    for own in sorted(allowed, key=len, reverse=True):
        text = text.replace(own, "…")
    words = rf"[A-Za-z]{{2,}}(?:[ ,']+[A-Za-z]+){{{least - 1},}}"
    return re.findall(words, _NAMES.sub("…", text))
